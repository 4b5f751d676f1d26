// Bindloom.props. It holds only names of our own making, so nothing in it needs escaping.
import { supportCode } from '../../base/assets.js'
import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { FOLDER, msbuildFile, writeGroup } from './emit-targets.js'

/** `sources` is in F#'s compile order. */
export function emitProps(plan: Plan, sources: OutputFile[]): OutputFile {
  const paths = (extension: string) =>
    sources.filter(({ name }) => name.endsWith(extension)).map(({ name }) => FOLDER + name)
  const only = (extension: string) => ` Condition="'$(MSBuildProjectExtension)' == '${extension}'"`
  const text = msbuildFile((writer) => {
    const excluded = ['$(DefaultItemExcludes)', ...paths('.g.cs')].join(';')
    writeGroup(writer, 'PropertyGroup', [`<DefaultItemExcludes>${excluded}</DefaultItemExcludes>`])
    writeGroup(writer, 'ItemGroup', [`<BindloomOutput Include="${FOLDER}" />`])
    const compiled = paths('.g.cs').flatMap((path) => [
      `<Compile Remove="${path}" />`,
      `<Compile Include="${path}" />`,
    ])
    writeGroup(writer, 'ItemGroup', compiled, only('.csproj'))
    // CompileBefore puts them ahead of the project's own files, wherever the import stands.
    writeGroup(
      writer,
      'ItemGroup',
      paths('.g.fs').map((path) => `<CompileBefore Include="${path}" />`),
      only('.fsproj'),
    )
    writer.gap().text(supportCode('msbuild/common.props'))
    if (plan.layoutGroups.length > 1 || plan.settings.native)
      writer.gap().text(supportCode('msbuild/per-platform.props'))
    if (plan.settings.framework === 'netstandard2.0')
      writer.gap().text(supportCode('msbuild/netstandard.props'))
  })
  return { name: 'Bindloom.props', text }
}
