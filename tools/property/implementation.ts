// The C side of a sample. Every callee checks what it receives, with the functions of support/values.h.
import { prototype, spell } from './header.js'
import type { Sample, Signature, Value, View } from './sample.js'

function visitor({ id, type, leaves }: View): string {
  const steps = leaves.map(
    ({ path, values }) => `${values.toUpperCase()}(${path ? `value->${path}` : '*value'})`,
  )
  return `VIEW(${id}, ${spell(type)}) { ${steps.join(' ')} }`
}

function check({ view, seed }: Value, name: string, pointer = false): string {
  const [leaf] = view.leaves
  // Through memory, a narrow argument that the caller extended wrongly would look right.
  if (view.type.kind === 'scalar' && !pointer && leaf?.values !== 'float' && leaf?.values !== 'address')
    return `check_integer("${name}", ${view.id}, ${seed}, ${name});`
  return `check("${name}", ${view.id}, ${seed}, ${pointer ? '' : '&'}${name});`
}

const make = ({ view, seed }: Value, name: string) =>
  `${spell(view.type)} ${name}; fill(${view.id}, ${seed}, &${name});`

function calleeBody({ parameters, result }: Signature): string[] {
  return [
    ...parameters.flatMap((value, index) => [
      check(value, `a${index}`, value.byPointer),
      ...(value.byPointer ? [`fill(${value.view.id}, ${value.seed + 1}, a${index});`] : []),
    ]),
    ...(result ? [make(result, 'result'), 'return result;'] : []),
  ]
}

function callerBody({ parameters, result }: Signature): string[] {
  const call = `callback(${parameters.map(({ byPointer }, index) => `${byPointer ? '&' : ''}a${index}`).join(', ')});`
  return [
    ...parameters.map((value, index) => make(value, `a${index}`)),
    ...(result ? [`${spell(result.view.type)} result = ${call}`, check(result, 'result')] : [call]),
    ...parameters.flatMap((value, index) =>
      value.byPointer ? [check({ ...value, seed: value.seed + 1 }, `a${index}`)] : [],
    ),
  ]
}

export function implementationText({ views, signatures }: Sample, header: string): string {
  const functions = signatures.map((each) => {
    const body = ['entered();', ...(each.callback ? callerBody(each) : calleeBody(each))]
    return `${prototype(each)} {\n  ${body.join('\n  ')}\n}`
  })
  const table = views.map(({ id, type }) => `  { visit_${id}, sizeof(${spell(type)}) },`)
  return [
    ...[`#include "${header}"`, '#include "values.h"'],
    ...views.map(visitor),
    ...['const struct view views[] = {', ...table, '};'],
    ...functions,
    '',
  ].join('\n')
}
