// Bindloom.targets, which stands beside the project and so is there when the output folder is not.
import { supportCode } from '../../base/assets.js'
import { msbuildPath } from '../../base/msbuild-text.js'
import { GENERATED_MARK } from '../text.js'
import { Writer } from '../writer.js'

export const INPUTS_FILE = 'Bindloom.inputs.props'
// MSBuild leaves this property unescaped, so a `;` or `@(` in a folder's name would be syntax.
export const FOLDER = '$([MSBuild]::Escape($(MSBuildThisFileDirectory)))'

export interface Wired {
  /** That of the project. */
  folder: string
  configFile: string
  /** In compile order. */
  outs: string[]
  netstandard: boolean
  native: boolean
}

export function msbuildFile(write: (writer: Writer) => void): string {
  const writer = new Writer().line(`<!-- ${GENERATED_MARK} -->`).line('<Project>')
  writer.indented(() => write(writer))
  return String(writer.line('</Project>'))
}

export function writeGroup(writer: Writer, name: string, lines: string[], attributes = ''): void {
  if (lines.length === 0) return
  writer.gap().line(`<${name}${attributes}>`)
  writer.indented(() => lines.forEach((line) => writer.line(line))).line(`</${name}>`)
}

export function emitTargets({ folder, configFile, outs, netstandard, native }: Wired): string {
  const paths = outs.map((out) => `${FOLDER}${msbuildPath(folder, out) || '.'}/`)
  return msbuildFile((writer) => {
    writeGroup(writer, 'PropertyGroup', [
      `<_BindloomConfig>${FOLDER}${msbuildPath(folder, configFile)}</_BindloomConfig>`,
      '<_BindloomConfig>$([MSBuild]::NormalizePath($(_BindloomConfig)))</_BindloomConfig>',
      ...(native ? ['<_BindloomBuildsNative>true</_BindloomBuildsNative>'] : []),
    ])
    writeGroup(
      writer,
      'ItemGroup',
      paths.map((path) => `<BindloomOutput Include="${path}" Wired="true" />`),
    )
    writer.gap()
    for (const out of outs) {
      for (const name of ['Bindloom.props', INPUTS_FILE]) {
        const path = `${msbuildPath(folder, out) || '.'}/${name}`
        writer.line(`<Import Project="${path}" Condition="Exists('${path}')" />`)
      }
    }
    // The first build needs these before there is a Bindloom.props to bring them.
    const parts = [
      'common.props',
      'per-platform.props',
      ...(netstandard ? ['netstandard.props'] : []),
      'generate.targets',
      'watch.targets',
    ]
    for (const part of parts) writer.gap().text(supportCode(`msbuild/${part}`))
  })
}
