// The model lists no typedefs: they are found where a declaration uses them.
import type { NativeDeclaration, NativeType, Signature } from '@bindloom/core'
import type { TargetView } from '../native/fields.js'

function typesIn({ returns, parameters }: Signature): NativeType[] {
  return [returns, ...parameters.map(({ type }) => type)]
}

function usedBy(declaration: NativeDeclaration): NativeType[] {
  if (declaration.kind === 'function') return typesIn(declaration.signature)
  if (declaration.kind === 'record') return declaration.layout?.fields.map(({ type }) => type) ?? []
  return 'type' in declaration ? [declaration.type] : []
}

/** The type that the typedef `name` stands for. */
export function findTypedef(name: string, view: TargetView): NativeType | undefined {
  // A set visits what is added while it is being iterated.
  const types = new Set(view.declarations.flatMap(usedBy))
  for (const type of types) {
    if (type.kind === 'typedef' && type.name === name) return type.to
    if ('to' in type) types.add(type.to)
    if (type.kind === 'array') types.add(type.of)
    if (type.kind === 'function') for (const each of typesIn(type.signature)) types.add(each)
  }
  return undefined
}
