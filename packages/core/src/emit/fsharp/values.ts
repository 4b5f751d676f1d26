// Constants and exported variables.
import type { Rid } from '../../base/targets.js'
import { isLiteral } from '../../plan/constants.js'
import type { ManagedType, Plan, PlannedConstant, PlannedGlobal } from '../../plan/plan.js'
import { splitValues } from '../default-values.js'
import { runningOn } from '../platforms.js'
import { stringLiteral, writeDocs } from '../text.js'
import type { Writer } from '../writer.js'
import { writeStructValue } from './records.js'
import {
  CORE,
  helper,
  identifier,
  literal,
  NATIVE_PTR,
  OPERATORS,
  typeName,
  writeAttributes,
} from './syntax.js'

/** An expression that is chosen at run time. Without `missing`, the last choice serves any other platform. */
function choose<T extends { targets: Rid[] }>(
  plan: Plan,
  choices: T[],
  spell: (choice: T) => string,
  missing?: string,
): string {
  const platform = helper(plan, 'platform')
  const tested = missing && choices.length > 1 ? choices : choices.slice(0, -1)
  const branches = tested.map(
    (choice, index) =>
      `${index > 0 ? 'elif' : 'if'} ${runningOn(platform, choice.targets)} then ${spell(choice)} `,
  )
  const last = choices[tested.length]
  const otherwise = last
    ? spell(last)
    : `${OPERATORS}.raise (${platform}.Unsupported(${stringLiteral(missing ?? '')}))`
  return branches.length > 0 ? `${branches.join('')}else ${otherwise}` : otherwise
}

export function writeConstant(writer: Writer, plan: Plan, constant: PlannedConstant): void {
  const { type, targets } = constant
  const { struct, literals: values } = splitValues(constant)
  writeDocs(writer, constant.docs)
  writeAttributes(writer, constant)
  if (struct) {
    writer.line(`let ${identifier(constant.name)}: ${typeName(type)} =`)
    return writeStructValue(writer, plan, typeName(type), struct)
  }
  const pointerSized = type.kind === 'primitive' && type.name.startsWith('n')
  if (isLiteral(constant) && !pointerSized) writer.line(`[<${CORE}.Literal>]`)
  // A module's values are computed as the program starts, where none may throw. A type parameter defers one
  // that some target lacks until it is read; it needs no argument where it is used.
  const deferred = values.length > 1 && targets.length < plan.settings.targets.length
  const value = choose(
    plan,
    values,
    (each) => literal(each.value, type),
    deferred ? constant.nativeName : undefined,
  )
  writer.line(`let ${identifier(constant.name)}${deferred ? `<'Unused> ` : ''}: ${typeName(type)} = ${value}`)
}

/** A module has no properties, so a variable is a function that returns a reference to it. */
export function writeGlobal(writer: Writer, plan: Plan, global: PlannedGlobal): void {
  const library = helper(plan, 'library')
  const pointer: ManagedType = { kind: 'pointer', to: global.type }
  const type = typeName(global.type)
  const symbol = choose(
    plan,
    global.symbols,
    (each) => `${library}.Variable(${library}.${each.library}, ${stringLiteral(each.entryPoint)})`,
    global.nativeName,
  )
  const address = global.type.kind === 'void' ? symbol : `${NATIVE_PTR}.ofNativeInt<${type}> (${symbol})`
  const result = { address: typeName(pointer), read: `inref<${type}>`, write: `byref<${type}>` }[
    global.access
  ]
  writeDocs(writer, global.docs)
  writeAttributes(writer, global)
  writer.line(`let ${identifier(global.name)} () : ${result} =`).indented(() => {
    if (global.guarded) writer.line(`${helper(plan, 'platform')}.RequireLayouts()`)
    if (global.access === 'address') writer.line(address)
    else writer.line(`let variable = ${NATIVE_PTR}.toByRef (${address})`).line('&variable')
  })
}
