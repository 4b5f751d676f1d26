// Constants and exported variables.
import type { Rid } from '../../base/targets.js'
import { isLiteral } from '../../plan/constants.js'
import type { Plan, Planned, PlannedConstant, PlannedGlobal } from '../../plan/plan.js'
import { splitValues } from '../default-values.js'
import { runningOn } from '../platforms.js'
import { stringLiteral, writeDocs } from '../text.js'
import type { Writer } from '../writer.js'
import { writeStructValue } from './records.js'
import { helper, identifier, literal, typeName, writeAttributes } from './syntax.js'

/** An expression that is chosen at run time, if there is a choice. */
function choose<T extends { targets: Rid[] }>(
  plan: Plan,
  planned: Planned,
  choices: T[],
  spell: (choice: T) => string,
): string {
  const platform = helper(plan, 'platform')
  if (choices.length === 1 && choices[0]) return spell(choices[0])
  const branches = choices.map((choice) => `${runningOn(platform, choice.targets)} ? ${spell(choice)} : `)
  return `${branches.join('')}throw ${platform}.Unsupported(${stringLiteral(planned.nativeName)})`
}

export function writeConstant(writer: Writer, plan: Plan, constant: PlannedConstant): void {
  const { type } = constant
  const { struct, literals: values } = splitValues(constant)
  const declaration = `${typeName(type)} ${identifier(constant.name)}`
  writeDocs(writer, constant.docs)
  writeAttributes(writer, plan, constant)
  if (struct) return writeStructValue(writer, plan, typeName(type), identifier(constant.name), struct)
  if (values[0] && isLiteral(constant)) {
    writer.line(`public const ${declaration} = ${literal(values[0].value, type)};`)
    return
  }
  // The branches of a conditional must agree in type, which integer literals do not.
  const cast = values.length > 1 && type.kind === 'primitive' ? `(${typeName(type)})` : ''
  writer.line(
    `public static ${declaration} => ${choose(plan, constant, values, ({ value }) => cast + literal(value, type))};`,
  )
}

export function writeGlobal(writer: Writer, plan: Plan, global: PlannedGlobal): void {
  const library = helper(plan, 'library')
  const type = typeName(global.type)
  const symbol = choose(
    plan,
    global,
    global.symbols,
    (each) => `${library}.Variable(${library}.${each.library}, ${stringLiteral(each.entryPoint)})`,
  )
  const address = `(${type}*)${global.symbols.length > 1 ? `(${symbol})` : symbol}`
  const [declared, value] = {
    address: [`${type}*`, address],
    read: [`ref readonly ${type}`, `ref *${address}`],
    write: [`ref ${type}`, `ref *${address}`],
  }[global.access]
  writeDocs(writer, global.docs)
  writeAttributes(writer, plan, global)
  const head = `public static ${declared} ${identifier(global.name)}`
  if (!global.guarded) writer.line(`${head} => ${value};`)
  else
    writer.block(head, () =>
      writer.line(`get { ${helper(plan, 'platform')}.RequireLayouts(); return ${value}; }`),
    )
}
