// The helper types: library names and loading, platform tests, bit access. They come first in the compile
// order, so no name from a header can hide what they use.
import { supportCode } from '../../base/assets.js'
import { TARGETS } from '../../base/targets.js'
import type { Plan } from '../../plan/plan.js'
import { helpersUsed, OS_TESTS, platformFlag, runningOn, writeVariants } from '../platforms.js'
import { stringLiteral } from '../text.js'
import type { Writer } from '../writer.js'
import { access, INTEROP } from './syntax.js'

function writePlatform(writer: Writer, plan: Plan): void {
  const { names, targets } = plan.settings
  writer.line('[<AbstractClass; Sealed>]').line(`type internal ${names.platform} =`)
  writer.indented(() => {
    for (const rid of targets) {
      const { os, architecture } = TARGETS[rid]
      const system = `global.System.OperatingSystem.Is${OS_TESTS[os].replace('OSX', 'MacOS')}()`
      writer.line(
        `static member ${platformFlag(rid)} = ${system} && ${INTEROP}.RuntimeInformation.ProcessArchitecture = ${INTEROP}.Architecture.${architecture}`,
      )
    }
    writer
      .gap()
      .text(supportCode('fsharp/Platform.fs', { TARGETS: targets.join(', ') }))
      .gap()
    writer.line('/// Throws unless this platform has the layouts that the assembly was compiled with.')
    writer.line('static member RequireLayouts() : unit =').indented(() =>
      writeVariants(
        writer,
        plan.layoutGroups.map((group) => ({ targets: group })),
        (group) =>
          writer.line(
            `if not (${runningOn(names.platform, group.targets)}) then raise (${names.platform}.WrongLayouts "${group.targets.join(', ')}")`,
          ),
      ),
    )
  })
}

function writeLibrary(writer: Writer, plan: Plan): void {
  const { names, libraries, loading } = plan.settings
  const dynamic = loading === 'dynamic'
  writer.line('/// The native library.').line('[<RequireQualifiedAccess>]')
  writer.line(`module ${dynamic ? access(plan) : 'internal '}${names.library} =`).indented(() => {
    for (const { constant, name } of libraries)
      writer.line('[<Literal>]').line(`let internal ${constant} = ${stringLiteral(name)}`)
    const own = libraries.filter(({ shim }) => !shim)
    const values = {
      PLATFORM: names.platform,
      IS_OWN: own.map(({ constant }) => `library = ${constant}`).join(' || '),
      OWN_NAME: own
        .map(({ constant, targets }, index) =>
          index < own.length - 1
            ? `if ${runningOn(names.platform, targets)} then ${constant} else `
            : constant,
        )
        .join(''),
    }
    if (helpersUsed(plan).symbols)
      writer.gap().text(supportCode(`fsharp/${dynamic ? 'DynamicSymbols' : 'Symbols'}.fs`, values))
  })
}

export function writeSupport(writer: Writer, plan: Plan): void {
  writePlatform(writer, plan)
  writeLibrary(writer.gap(), plan)
  if (helpersUsed(plan).bits)
    writer.gap().text(supportCode('fsharp/Bits.fs', { BITS: plan.settings.names.bits }))
}
