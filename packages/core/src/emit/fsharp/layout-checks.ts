import { supportCode } from '../../base/assets.js'
import type { Plan } from '../../plan/plan.js'
import { largestRecord, layoutFigures } from '../layout-figures.js'
import { runningOn, writeVariants } from '../platforms.js'
import type { Writer } from '../writer.js'
import { access, helper, identifier, NATIVE_PTR } from './syntax.js'

export function writeLayoutChecks(writer: Writer, plan: Plan): void {
  const { names, targets } = plan.settings
  const platform = helper(plan, 'platform')
  const records = plan.records.filter(({ variants }) => variants.length > 0)
  writer
    .line(`/// Compares each struct's size and offsets with the native compiler's.`)
    .line('[<RequireQualifiedAccess>]')
  writer.line(`module ${access(plan)}${names.layoutChecks} =`).indented(() => {
    const parameters = '(check: string -> nativeint -> int[] -> unit) (buffer: nativeint) : unit ='
    records.forEach((record, index) => {
      const type = identifier(record.name)
      writer.gap().line(`let private check${index} ${parameters}`)
      writer.indented(() => {
        writer.line(`let value = ${NATIVE_PTR}.toByRef (${NATIVE_PTR}.ofNativeInt<${type}> buffer)`)
        writeVariants(writer, record.variants, (variant) => {
          for (const { label, member, expected } of layoutFigures(plan, record, variant)) {
            const field = `value.${identifier(member?.name ?? '')}`
            const untyped = variant.members.some(
              (each) =>
                each.name === member?.name && each.kind === 'flexible' && each.element.kind === 'void',
            )
            const address = untyped
              ? field
              : `${NATIVE_PTR}.toNativeInt ${member?.flexible ? '' : '&&'}${field}`
            writer.line(
              `check "${label}" (${member ? `${address} - buffer` : `nativeint sizeof<${type}>`}) [| ${expected.join('; ')} |]`,
            )
          }
        })
      })
    })
    writer.gap().line(`let private checkAll ${parameters}`)
    writer.indented(() => {
      records.forEach((_, index) => writer.line(`check${index} check buffer`))
      if (records.length === 0) writer.line('()')
    })
    const values = {
      PLATFORM: platform,
      LARGEST: String(largestRecord(plan)),
      TARGETS: targets.map((rid) => runningOn(platform, [rid])).join('; '),
    }
    writer.gap().text(supportCode('fsharp/LayoutChecks.fs', values))
  })
}
