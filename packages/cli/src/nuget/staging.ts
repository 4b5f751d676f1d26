// The files of the temporary project that a package is built from.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fail, toMsbuild, type BindingConfig, type Rid } from '@bindloom/core'
import { isFile, packageFile } from '../shell/files.js'
import { nearestManifest } from '../shell/manifest.js'
import { messages } from '../shell/messages.js'
import type { Previewed } from '../shell/preview.js'
import type { Identity } from './identity.js'
import { packagePath, type NativeFile } from './native-files.js'

export interface Staging {
  /** A key of `files`. Each package has a folder there. */
  project: string
  files: Map<string, string | Buffer>
  /** The targets that get an assembly under runtimes/. */
  assemblies: Rid[]
}

/** `used` are those of the libraries that it names under `uses`. NuGet makes a dependency of each. */
export function stage(
  library: Previewed,
  identity: Identity,
  native: NativeFile[],
  used: Staging[],
): Staging {
  const { config, report } = library
  if (config.visibility === 'internal') fail(messages.internalPackage())
  const framework = config.package?.targetFramework ?? config.framework
  if (!/^net(standard)?\d+\.\d$/.test(framework))
    fail(messages.badPackageValue('framework', framework, 'net8.0'))
  const project = `Package.${identity.language === 'csharp' ? 'cs' : 'fs'}proj`
  const groups = report.layoutGroups.length > 1 ? report.layoutGroups : []

  const properties = {
    ...metadata(config),
    PackageId: identity.id,
    AssemblyName: identity.id,
    Version: identity.version,
    TargetFramework: framework,
    // Not the machine's own target, so that lib/ is the same wherever it is built.
    BindloomTarget: report.targets[0],
    // The project is in a temporary folder, but the user's nuget.config still applies.
    RestoreRootConfigDirectory: config.root,
  }
  const props = [
    '<Project>',
    '  <PropertyGroup>',
    ...Object.entries(properties).flatMap(([name, value]) =>
      value ? `    <${name}>${toMsbuild(value)}</${name}>` : [],
    ),
    '  </PropertyGroup>',
    '  <ItemGroup>',
    ...groups.flatMap((group) =>
      group.map((rid) => `    <AssemblyTarget Include="${rid}" BuiltAs="${group[0]}" />`),
    ),
    ...used.map(
      (each) =>
        `    <ProjectReference Include="../${each.project}" AdditionalProperties="BindloomTarget=$(BindloomTarget)" />`,
    ),
    '  </ItemGroup>',
    '</Project>',
  ]

  const files: Staging['files'] = new Map()
  files.set(project, packageFile('support/Package.proj')).set('Package.props', props.join('\n'))
  for (const { name, text } of library.files) files.set(`bindings/${name}`, text)
  for (const each of native) files.set(`content/${packagePath(each)}`, readFileSync(each.file))
  if (groups.length > 0) {
    files.set(`content/buildTransitive/${identity.id}.targets`, consumerTargets(identity.id, framework))
  }
  if (config.package?.readme !== undefined) {
    const file = resolve(config.root, config.package.readme)
    if (!isFile(file)) fail(messages.missingReadme(), { file })
    files.set('content/README.md', readFileSync(file))
  }
  const own = [...files].map(([name, content]) => [`${identity.id}/${name}`, content] as const)
  return {
    project: `${identity.id}/${project}`,
    files: new Map([...used.flatMap((each) => [...each.files]), ...own]),
    assemblies: groups.flat(),
  }
}

function metadata({
  root,
  library,
  package: options = {},
}: BindingConfig): Record<string, string | undefined> {
  const manifest = nearestManifest(root)
  // npm's short form is "Name <email> (url)".
  const author =
    typeof manifest?.author === 'string' ? manifest.author.replace(/\s*[<(].*/s, '') : manifest?.author?.name
  // These two of npm's values are not SPDX expressions.
  const license = /^(UNLICENSED$|SEE LICEN[CS]E IN )/.test(manifest?.license ?? '')
    ? undefined
    : manifest?.license
  return {
    Description: options.description ?? (manifest?.description || `.NET bindings for ${library.linux}.`),
    Authors: [options.authors ?? author ?? []].flat().join(', '),
    PackageLicenseExpression: options.license ?? license,
    Copyright: options.copyright,
    PackageProjectUrl: options.projectUrl ?? manifest?.homepage,
    RepositoryUrl: options.repositoryUrl,
    PackageTags: options.tags?.join(' '),
    PackageReadmeFile: options.readme && 'README.md',
  }
}

function consumerTargets(id: string, framework: string): string {
  // A target's name may hold no dot, and two packages must not share one.
  const values: Record<string, string> = { ID: id, FRAMEWORK: framework, TARGET: id.replaceAll('.', '--') }
  return packageFile('support/Consumer.targets').replace(
    /__([A-Z]+)__/g,
    (_, key: string) => values[key] ?? '',
  )
}
