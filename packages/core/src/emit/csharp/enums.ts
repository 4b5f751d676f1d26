import type { Plan, PlannedEnum } from '../../plan/plan.js'
import { writeVariants } from '../platforms.js'
import { integerText, writeDocs, writeSpaced } from '../text.js'
import type { Writer } from '../writer.js'
import { identifier, typeIdentifier, writeAttributes } from './syntax.js'

export function writeEnum(writer: Writer, plan: Plan, planned: PlannedEnum): void {
  writeVariants(writer, planned.variants, ({ underlying, members }) => {
    writeDocs(writer, planned.docs)
    writeAttributes(writer, plan, planned)
    if (planned.flags) writer.line('[global::System.Flags]')
    const base = underlying === 'int' ? '' : ` : ${underlying}`
    writer.block(`${plan.settings.visibility} enum ${typeIdentifier(planned.name)}${base}`, () => {
      for (const member of members) {
        writeSpaced(writer, member, () => {
          writeDocs(writer, member.docs)
          writeAttributes(writer, plan, member)
          writer.line(`${identifier(member.name)} = ${integerText(member.value, planned.flags)},`)
        })
      }
    })
  })
}
