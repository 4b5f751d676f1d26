// What a declaration says of its own pointers: Doxygen's directions, GNU and clang attributes, SAL and MIDL.
import { codeOf } from '../../base/brackets.js'
import type { NativeMethod } from '../../model/classes.js'
import type { NativeField, NativeFunction } from '../../model/declarations.js'
import { hasMarks } from '../../model/marks.js'
import { resolve, type NativeType, type Signature } from '../../model/types.js'
import type { Docs } from '../raw-plan.js'
import {
  isLifetimeBound,
  readBounds,
  readFunctionAttributes,
  readParameterAttributes,
} from './marks/attributes.js'
import { findDeclarator, fieldText, type Declarator } from './marks/declarators.js'
import type { Facts, HeaderFacts } from './marks/facts.js'
import { readMidl } from './marks/midl.js'
import { readSal } from './marks/sal.js'

export type { Facts, HeaderFacts }

const GUID = /\bREF(IID|GUID|CLSID|FMTID)\b/
const isMarked = (text: string) =>
  hasMarks(text) || /access|alloc|nonnull|ownership_|noescape/.test(text) || GUID.test(text)
const UNMARKED: Declarator = { before: '', parameters: [], after: '' }
const noFacts = ({ parameters }: Signature): HeaderFacts => ({
  result: {},
  parameters: parameters.map(() => ({})),
})

/** Where one mark gives a length, what another says of "one" or "some" no longer counts. */
function settle(facts: Facts): void {
  const sized = facts.length ?? facts.byteLength ?? facts.end ?? facts.terminated
  if (sized) delete facts.several
  if (sized ?? facts.several) delete facts.single
}

/** A function pointer's signature, and the typedef that declares it with marks. */
function calleeOf(type: NativeType): { signature: Signature; name: string; source?: string } | undefined {
  if (type.kind === 'function') return { signature: type.signature, name: '' }
  if (type.kind === 'pointer') return resolve(type.to).kind === 'function' ? calleeOf(type.to) : undefined
  const callee = type.kind === 'typedef' ? calleeOf(type.to) : undefined
  return callee && type.kind === 'typedef' && !callee.name
    ? { signature: callee.signature, name: type.name, source: type.source }
    : callee
}

/** Adds what the text of one parameter or field states. */
function readVariable(
  facts: Facts,
  text: string,
  name: string,
  type: NativeType,
  isParameter: boolean,
): void {
  const callee = calleeOf(type)
  const source = callee?.name ? callee.source : text
  const declarator =
    callee && source && isMarked(source) && findDeclarator(source, callee.name || name, callee.signature)
  if (declarator) {
    facts.callback = noFacts(callee.signature)
    readSignature(facts.callback, declarator, '', callee.signature)
    // The marks in its parameter list and on its result are not its own.
    if (!callee.name) text = `${declarator.before} ${declarator.after}`.replace(/\b_Ret_\w*/g, '')
  }
  if (!isMarked(text)) return
  const code = codeOf(text)
  const [midl, sal] = [readMidl(text), readSal(code, name, false)]
  // MIDL's `[in, out]` stands, though its `annotation` may say only one of the two.
  if (midl.direction && sal.direction && midl.direction !== sal.direction) sal.direction = 'inout'
  if (midl.optional) delete sal.optional
  Object.assign(facts, midl, sal, readParameterAttributes(code))
  const [, guid] = GUID.exec(code) ?? []
  if (guid) facts.guid = guid
  const writes = facts.direction === 'out' || facts.direction === 'inout'
  if (!callee) {
    const bounds = readBounds(code, name, type, isParameter && (facts.direction ?? 'out') === 'out')
    Object.assign(facts, bounds, writes && bounds.optional && !bounds.allocated && { omissible: true })
  }
  settle(facts)
}

/** Adds what stands on a function's result and on each parameter. A callback has no `name`. */
function readSignature(
  facts: HeaderFacts,
  declarator: Declarator,
  name: string,
  { returns, parameters }: Signature,
): void {
  const [before, after] = [codeOf(declarator.before), codeOf(declarator.after)]
  Object.assign(
    facts.result,
    // Before a callback's name, `_In_opt_` is about the callback itself.
    readSal(name ? `${before} ${after}` : before.replace(/\b(?:_In_|__in)\w*/g, ''), name, true),
    readBounds(before.replace(/\([\w\s]*\*[^()]*\)\s*$/, ''), name, returns, false),
    readBounds(after, name, returns, false),
    isLifetimeBound(after) && { bound: true },
  )
  settle(facts.result)
  parameters.forEach(({ name, type }, index) =>
    readVariable(facts.parameters[index] ?? {}, declarator.parameters[index] ?? '', name, type, true),
  )
}

/** For a function, a C++ method, or an entry of a COM table in C, whose text has a `This` that its signature lacks. */
export function readHeaderFacts(
  declaration: NativeFunction | NativeMethod,
  docs: Docs | undefined,
): HeaderFacts {
  const { name, signature, source, attributes = '' } = declaration
  const facts: HeaderFacts = {
    result: {},
    parameters: signature.parameters.map((parameter) => ({
      direction: docs?.parameters.find((each) => each.name === parameter.name)?.direction,
    })),
  }
  const first = 'role' in declaration && declaration.role !== 'static' ? 2 : 1
  for (const text of [attributes, source]) {
    const marked = isMarked(text)
    const declarator = marked ? findDeclarator(text, name, signature) : undefined
    if (marked)
      readFunctionAttributes(
        codeOf(declarator ? `${declarator.before} ${declarator.after}` : text),
        facts,
        first,
      )
    // A declaration without marks may still take a callback whose typedef has some.
    if (declarator ?? text === source) readSignature(facts, declarator ?? UNMARKED, name, signature)
  }
  return facts
}

export function readFieldFacts({ name, type, source = '' }: NativeField): Facts {
  const facts: Facts = {}
  readVariable(facts, fieldText(source, name), name, type, false)
  return facts
}
