// How F# spells a marshal. What may be null is an option, except as a parameter.
import type { Marshal } from '../../../plan/classes/class-plan.js'
import { isNullable } from '../../../plan/classes/flow.js'
import { identifier, OPERATORS, typeName } from '../../fsharp/syntax.js'
import type { Bindings, ClassSyntax } from '../bindings.js'

export function bareType(marshal: Marshal): string {
  switch (marshal.kind) {
    case 'void':
    case 'bool':
      return typeName(marshal)
    case 'number':
    case 'struct':
      return typeName(marshal.type)
    case 'address':
      return 'nativeint'
    case 'text':
      return 'string'
    case 'block':
      return `${typeName(marshal.element)}[]`
    case 'list':
      return `${typeOf(marshal.of)}[]`
    case 'optional':
      return `${typeOf(marshal.of)} option`
    case 'object':
      return identifier(marshal.class)
    case 'function':
      return `(${marshal.parameters.map(typeOf).join(' -> ') || 'unit'} -> ${typeOf(marshal.result)})`
  }
}

export const typeOf = (marshal: Marshal): string => bareType(marshal) + (isNullable(marshal) ? ' option' : '')

const curried = (args: string[]): string => args.join(' ') || '()'

export const fsharpSyntax = (bindings: Bindings): ClassSyntax => ({
  assigns: '<-',
  notNull: '',
  typeIdentifier: identifier,
  type: typeOf,
  bareType,
  option: (way, marshal, value) =>
    isNullable(marshal) ? `${bindings.helper('call')}.${way}Option<${bareType(marshal)}>(${value})` : value,
  out: (name, type) => `[<global.System.Runtime.InteropServices.Out>] ${identifier(name)}: byref<${type}>`,
  blank({ name, proxy }) {
    const blank = `${bindings.helper('blank')}()`
    return proxy
      ? `(new ${identifier(proxy.name)}(${blank}) :> ${identifier(name)})`
      : `new ${identifier(name)}(${blank})`
  },
  writeOptional: (call, { of }, value, item, written, name) =>
    `${call}.Optional<${typeOf(of)}>(${value}, (fun ${item} -> ${written}), ${name})`,
  readOptional({ of }, value, read) {
    const item = bindings.local('item')
    return `${value}.AsOptional<${typeOf(of)}>(fun ${item} -> ${read(item)})`
  },
  store: (local, initial, target, value) => [`(let ${local} = ${initial} in ${target} <- ${value})`],
  apply: (callee, args) => `${callee} ${curried(args.map((each) => `(${each})`))}`,
  answerer: (marshal, value, callee, inner, statements) =>
    `<${bareType(marshal)}>(${value}, (fun ${callee} ${inner} -> ${statements.join('; ')}))`,
  caller(marshal, value, [callee, ...names], { inner, begin, statements, result }) {
    const sequence = [...statements, result ?? '()'].map((each) => `(${each})`).join('; ')
    const body = `${OPERATORS}.using (${begin}) (fun ${inner} -> ${sequence})`
    return `<${bareType(marshal)}>(${value}, (fun ${callee} ${curried(names)} -> ${body}))`
  },
})
