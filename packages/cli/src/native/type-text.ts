import type { CallbackType, ConstantLiteral, ManagedType } from '@bindloom/core'

type Shown = ManagedType | { kind: 'bool' | 'string' | 'bytes' }

/** A managed type in neither language's syntax. Snapshots hold this text, so it must stay as it is. */
export function typeText(type: Shown): string {
  switch (type.kind) {
    case 'primitive':
    case 'record':
    case 'enum':
      return type.name
    case 'pointer':
      return `${typeText(type.to)}*`
    case 'array':
      return typeText(type.of).replace(/(\[\d+\])*$/, (inner) => `[${type.length}]${inner}`)
    case 'callback':
      return `(${callbackText(type)})`
    default:
      return type.kind
  }
}

export function callbackText({ convention, parameters, returns }: CallbackType): string {
  return `${convention} (${parameters.map(({ type }) => typeText(type)).join(', ')}) -> ${typeText(returns)}`
}

export function literalText({ kind, value }: ConstantLiteral | { kind: 'struct'; value: string }): string {
  return kind === 'integer' || kind === 'float' || kind === 'struct' ? value : JSON.stringify(value)
}
