import * as v from 'valibot'
import { RIDS } from '../../base/targets.js'
import { oneOrMore, option, text } from '../value-schemas.js'

export const packageEntries = {
  package: option(
    v.strictObject({
      id: option(text, 'The NuGet package ID and assembly name. Default: the namespace.'),
      version: option(text, 'The package version. Default: that of the nearest package.json.'),
      description: option(text, 'What the package is. Default: the description in the nearest package.json.'),
      authors: option(oneOrMore(text), 'Who made it. Default: the author in the nearest package.json.'),
      license: option(text, 'An SPDX expression. Default: the license in the nearest package.json.'),
      copyright: option(text, 'The copyright notice.'),
      projectUrl: option(text, "The project's page. Default: the homepage in the nearest package.json."),
      repositoryUrl: option(text, 'The address of the source repository.'),
      tags: option(v.array(text), 'Search terms.'),
      readme: option(text, 'A Markdown file to show on the package page.'),
      native: option(
        v.record(v.picklist(RIDS), oneOrMore(text)),
        'The native library files to ship, by runtime identifier.',
      ),
      targetFramework: option(text, 'What the assemblies are built for. Default: the `framework` option.'),
      out: option(text, 'The folder that packages are written to. Default: `artifacts`.'),
      source: option(
        text,
        'The feed that `bindloom publish` pushes to: a URL, a folder, or a name from nuget.config.',
      ),
    }),
    'The NuGet package that `bindloom pack` builds and `bindloom publish` pushes.',
  ),
}

export type PackageOptions = v.InferInput<v.ObjectSchema<typeof packageEntries, undefined>>
