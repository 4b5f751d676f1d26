// How F# spells the types and signatures of COM methods.
import { resultOf, visibleParameters, type Side } from '../../../plan/interfaces/com/methods.js'
import type { ComMethod, ComParameter, ComPlan, ComValue } from '../../../plan/interfaces/interface-plan.js'
import type { Plan } from '../../../plan/plan.js'
import { CORE, identifier, typeName, writeAttributes } from '../../fsharp/syntax.js'
import { writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { ComText, isPinned } from '../com-text.js'
import { qualifier } from './calls.js'

export const GUID = 'global.System.Guid'
export const STATIC_CLASS = `[<${CORE}.AbstractClass; ${CORE}.Sealed>]`

export class FSharpCom extends ComText {
  constructor(plan: Plan, com: ComPlan) {
    super(plan, com, {
      qualify: qualifier(plan),
      identifier,
      typeName,
      guid: GUID,
      typeMark: "'",
      assign: '<-',
    })
  }

  type(value: ComValue, side: Side): string {
    switch (value.kind) {
      case 'plain':
        return typeName(value.type)
      case 'bstr':
      case 'text':
        return 'string'
      case 'variant':
        return this.helper('object')
      case 'array':
        return 'global.System.Array'
      case 'bool':
      case 'variantBool':
        return 'bool'
      case 'guid':
        return GUID
      case 'interface':
        return identifier(value.name)
      case 'requested':
        return side === 'caller' ? this.requested : identifier(this.com.names.unknown)
    }
  }

  resultType(method: ComMethod, side: Side): string {
    const result = resultOf(method)
    return result ? this.type(result, side) : 'unit'
  }

  private parameter(parameter: ComParameter, side: Side): string {
    const { pass, value, name } = parameter
    const type = this.type(value, side)
    const reference =
      pass === 'out' ? `${CORE}.outref` : pass === 'ref' ? 'byref' : isPinned(parameter) && 'inref'
    return `${identifier(name)}: ${reference ? `${reference}<${type}>` : type}`
  }

  parameters(method: ComMethod, side: Side): string[] {
    return visibleParameters(method, side).map((each) => this.parameter(each, side))
  }

  writeRemarks(writer: Writer, method: ComMethod, side: Side): void {
    writeDocs(writer, method.docs, visibleParameters(method, side), resultOf(method) !== undefined)
    writeAttributes(writer, method)
  }
}
