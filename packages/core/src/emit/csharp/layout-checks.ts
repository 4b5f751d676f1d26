import { supportCode } from '../../base/assets.js'
import type { Plan } from '../../plan/plan.js'
import { largestRecord, layoutFigures } from '../layout-figures.js'
import { runningOn, writeVariants } from '../platforms.js'
import type { Writer } from '../writer.js'
import { helper, identifier, typeIdentifier } from './syntax.js'

const CHECK = 'global::System.Action<string, long, int[]>'

export function writeLayoutChecks(writer: Writer, plan: Plan): void {
  const { names, visibility, targets } = plan.settings
  const platform = helper(plan, 'platform')
  const records = plan.records.filter(({ variants }) => variants.length > 0)
  writer.line(`/// <summary>Compares each struct's size and offsets with the native compiler's.</summary>`)
  writer.block(`${visibility} static unsafe class ${names.layoutChecks}`, () => {
    const values = {
      PLATFORM: platform,
      LARGEST: String(largestRecord(plan)),
      TARGETS: targets.map((rid) => runningOn(platform, [rid])).join(', '),
    }
    writer.text(supportCode('csharp/LayoutChecks.cs', values)).gap()
    writer.block(`private static void CheckAll(${CHECK} check, void* buffer)`, () => {
      records.forEach(({ name }, index) =>
        writer.line(`Check${index}(check, (${typeIdentifier(name)}*)buffer);`),
      )
    })
    records.forEach((record, index) => {
      const type = typeIdentifier(record.name)
      writer.gap().block(`private static void Check${index}(${CHECK} check, ${type}* p)`, () =>
        writeVariants(writer, record.variants, (variant) => {
          for (const { label, member, expected } of layoutFigures(plan, record, variant)) {
            const actual = member
              ? `(byte*)${member.flexible ? '' : '&'}p->${identifier(member.name)} - (byte*)p`
              : `sizeof(${type})`
            writer.line(`check("${label}", ${actual}, new[] { ${expected.join(', ')} });`)
          }
        }),
      )
    })
  })
}
