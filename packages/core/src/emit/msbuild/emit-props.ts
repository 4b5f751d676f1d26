// Bindloom.props. It holds only names of our own making, so nothing in it needs escaping.
import { supportCode } from '../../base/assets.js'
import type { OutputFile } from '../../base/files.js'
import type { Plan } from '../../plan/plan.js'
import { GENERATED_MARK } from '../text.js'
import { Writer } from '../writer.js'

// MSBuild leaves this property unescaped, so a `;` or `@(` in a folder's name would be syntax.
const FOLDER = '$([MSBuild]::Escape($(MSBuildThisFileDirectory)))'

/** `sources` is in F#'s compile order. */
export function emitProps(plan: Plan, sources: OutputFile[]): OutputFile {
  const paths = (extension: string) =>
    sources.filter(({ name }) => name.endsWith(extension)).map(({ name }) => FOLDER + name)
  const writer = new Writer().line(`<!-- ${GENERATED_MARK} -->`).line('<Project>')
  const group = (extension: string, items: string[]) => {
    if (items.length === 0) return
    writer.gap().line(`<ItemGroup Condition="'$(MSBuildProjectExtension)' == '${extension}'">`)
    writer.indented(() => items.forEach((item) => writer.line(item))).line('</ItemGroup>')
  }
  writer.indented(() => {
    writer.text(supportCode('msbuild/common.props', { SOURCES: paths('.g.cs').join(';') }))
    group(
      '.csproj',
      paths('.g.cs').flatMap((path) => [`<Compile Remove="${path}" />`, `<Compile Include="${path}" />`]),
    )
    // CompileBefore puts them ahead of the project's own files, wherever the import stands.
    group(
      '.fsproj',
      paths('.g.fs').map((path) => `<CompileBefore Include="${path}" />`),
    )
    if (plan.layoutGroups.length > 1) writer.gap().text(supportCode('msbuild/per-platform.props'))
    if (plan.settings.framework === 'netstandard2.0')
      writer.gap().text(supportCode('msbuild/netstandard.props'))
  })
  return { name: 'Bindloom.props', text: String(writer.line('</Project>')) }
}
