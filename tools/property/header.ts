import { valuesOf, type Aggregate, type Member, type Sample, type Scalar, type Signature } from './sample.js'

const PROLOGUE = `#include <stddef.h>
#include <stdint.h>
#ifdef _WIN32
#define STDCALL __stdcall
#else
#define STDCALL
#endif`

export const spell = (type: Scalar | Aggregate): string =>
  type.kind === 'scalar' ? type.spelling : type.name ? `${type.kind} ${type.name}` : definition(type)

const attributeText = (attribute?: string) => (attribute ? ` __attribute__((${attribute}))` : '')

function memberText({ name, type, dimensions = [], width, attribute }: Member): string {
  const declarator = name + dimensions.map((length) => `[${length}]`).join('')
  const text = [spell(type), declarator, width === undefined ? '' : `: ${width}`].filter(Boolean).join(' ')
  return `${text}${attributeText(attribute)};`
}

function definition({ kind, name, members, attribute }: Aggregate): string {
  return `${kind}${attributeText(attribute)}${name && ` ${name}`} { ${members.map(memberText).join(' ')} }`
}

function declaration(type: Scalar | Aggregate): string[] {
  if (type.kind === 'scalar') return type.declaration ? [type.declaration] : []
  if (!type.name) return []
  const text = `${definition(type)};`
  return type.pack ? [`#pragma pack(push, ${type.pack})`, text, '#pragma pack(pop)'] : [text]
}

/** The head of a function's declaration and of its definition. */
export function prototype({ name, callback, stdcall, parameters, result }: Signature): string {
  const list = parameters.map(
    ({ view, byPointer }, index) => `${spell(view.type)} ${byPointer ? '*' : ''}a${index}`,
  )
  const [returns, convention] = [result ? spell(result.view.type) : 'void', stdcall ? 'STDCALL ' : '']
  const tail = `(${list.join(', ') || 'void'})`
  return callback
    ? `void ${name}(${returns} (${convention}*callback)${tail})`
    : `${returns} ${convention}${name}${tail}`
}

/** Declares the signatures and only the types that they need. */
export function declarations(signatures: Signature[]): string {
  const ordered = new Set<Scalar | Aggregate>()
  const visit = (type: Scalar | Aggregate) => {
    if (type.kind !== 'scalar' && !ordered.has(type)) type.members.forEach((member) => visit(member.type))
    ordered.add(type)
  }
  for (const { view } of signatures.flatMap(valuesOf)) visit(view.type)
  return [...[...ordered].flatMap(declaration), ...signatures.map((each) => `${prototype(each)};`)].join('\n')
}

export const headerText = ({ signatures }: Sample): string => `${PROLOGUE}\n${declarations(signatures)}\n`
