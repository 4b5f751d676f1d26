// How C# spells the types and signatures of COM methods.
import { isGeneric, resultOf, visibleParameters, type Side } from '../../../plan/interfaces/com/methods.js'
import type { ComMethod, ComParameter, ComPlan, ComValue } from '../../../plan/interfaces/interface-plan.js'
import type { Plan } from '../../../plan/plan.js'
import { identifier, namespaceOf, typeIdentifier, typeName, writeAttributes } from '../../csharp/syntax.js'
import { writeDocs } from '../../text.js'
import type { Writer } from '../../writer.js'
import { ComText, isPinned } from '../com-text.js'

export const GUID = 'global::System.Guid'

export const qualifier = (plan: Plan) => (name: string) =>
  `global::${namespaceOf(plan)}.${typeIdentifier(name)}`

export class CSharpCom extends ComText {
  constructor(plan: Plan, com: ComPlan) {
    super(plan, com, {
      qualify: qualifier(plan),
      identifier,
      typeName,
      guid: GUID,
      typeMark: '',
      assign: '=',
    })
  }

  /** COM takes a null BSTR for an empty one, so a string is never null on its way out of native code. */
  type(value: ComValue, side: Side): string {
    switch (value.kind) {
      case 'plain':
        return typeName(value.type)
      case 'bstr':
        return 'string'
      case 'text':
        return 'string?'
      case 'variant':
        return 'object?'
      case 'array':
        return 'global::System.Array?'
      case 'bool':
      case 'variantBool':
        return 'bool'
      case 'guid':
        return GUID
      case 'interface':
        return `${typeIdentifier(value.name)}?`
      case 'requested':
        return `${side === 'caller' ? this.requested : typeIdentifier(this.com.names.unknown)}?`
    }
  }

  resultType(method: ComMethod, side: Side): string {
    const result = resultOf(method)
    if (result?.kind === 'requested' && side === 'caller') return this.requested
    return result ? this.type(result, side) : 'void'
  }

  modifier(parameter: ComParameter): string {
    const { pass } = parameter
    return pass === 'out' || pass === 'ref' || isPinned(parameter) ? `${pass} ` : ''
  }

  writeRemarks(writer: Writer, method: ComMethod, side: Side): void {
    writeDocs(writer, method.docs, visibleParameters(method, side), resultOf(method) !== undefined)
    writeAttributes(writer, this.plan, method)
  }

  signature(method: ComMethod, side: Side): string {
    const parameters = visibleParameters(method, side).map((each) => {
      const nullable = side === 'caller' && each.value.kind === 'bstr' && each.pass === 'value' ? '?' : ''
      return `${this.modifier(each)}${this.type(each.value, side)}${nullable} ${identifier(each.name)}`
    })
    const generic = side === 'caller' && isGeneric(method)
    const name = `${identifier(method.name)}${generic ? `<${this.requested}>` : ''}`
    const constraint = generic
      ? ` where ${this.requested} : ${typeIdentifier(this.com.names.unknown)}, new()`
      : ''
    return `${this.resultType(method, side)} ${name}(${parameters.join(', ')})${constraint}`
  }
}
