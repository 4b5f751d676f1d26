import * as v from 'valibot'
import { RIDS } from '../../base/targets.js'

const text = (description: string) => v.optional(v.pipe(v.string(), v.nonEmpty(), v.description(description)))
const oneOrMore = v.union([v.string(), v.array(v.string())])

export const packageEntries = {
  package: v.optional(
    v.pipe(
      v.strictObject({
        id: text('The NuGet package ID and assembly name. Default: the namespace.'),
        version: text('The package version. Default: that of the nearest package.json.'),
        description: text('Default: that of the nearest package.json.'),
        authors: v.optional(v.pipe(oneOrMore, v.description("Default: the nearest package.json's author."))),
        license: text('An SPDX expression. Default: that of the nearest package.json.'),
        copyright: text('The copyright notice.'),
        projectUrl: text("Default: the nearest package.json's homepage."),
        repositoryUrl: text('The address of the source repository.'),
        tags: v.optional(v.pipe(v.array(v.string()), v.description('Search terms.'))),
        readme: text('A Markdown file to show on the package page.'),
        native: v.optional(
          v.pipe(
            v.record(v.picklist(RIDS), oneOrMore),
            v.description('The native library files to ship, by runtime identifier.'),
          ),
        ),
        targetFramework: text('What the assemblies are built for. Default: the `framework` option.'),
        out: text('The folder that packages are written to. Default: `artifacts`.'),
        source: text(
          'The feed that `bindloom publish` pushes to: a URL, a folder, or a name from nuget.config.',
        ),
      }),
      v.description('The NuGet package that `bindloom pack` builds and `bindloom publish` pushes.'),
    ),
  ),
}

export type PackageOptions = v.InferInput<v.ObjectSchema<typeof packageEntries, undefined>>
