// The C++ side of a record: bases, methods, traits, template arguments.
import { cppFunctions } from '../../clang/cpp.js'
import { Availability, CursorKind, TypeKind } from '../../clang/kinds.js'
import type { Cursor } from '../../clang/library.js'
import type { Access, ClassInfo, ClassTraits, NativeBase, NativeMethod } from '../../model/classes.js'
import type { NativeRecord } from '../../model/declarations.js'
import { resolve } from '../../model/types.js'
import { describeFunction, overloadId } from '../functions.js'
import { integerQuestion } from '../probe.js'
import type { Reader } from '../reader.js'
import { readSignature, readType } from '../types.js'
import { readVariable } from '../variables.js'

const ROLES: Record<number, NativeMethod['role'] | undefined> = {
  [CursorKind.Method]: 'method',
  [CursorKind.Constructor]: 'constructor',
  [CursorKind.Destructor]: 'destructor',
  [CursorKind.Conversion]: 'conversion',
}

const TRAITS: Record<keyof ClassTraits, (type: string) => string> = {
  polymorphic: (type) => `__is_polymorphic(${type})`,
  abstract: (type) => `__is_abstract(${type})`,
  final: (type) => `__is_final(${type})`,
  triviallyCopyable: (type) => `__is_trivially_copyable(${type})`,
  aggregate: (type) => `__is_aggregate(${type})`,
  copyable: (type) => `__is_constructible(${type}, const ${type} &)`,
  defaultConstructible: (type) => `__is_constructible(${type})`,
  destructible: (type) => `requires(${type} *p) { p->~${type}(); }`,
}

export function accessOf({ clang }: Reader, cursor: Cursor): Access {
  return (
    ([undefined, 'public', 'protected', 'private'] as const)[cppFunctions(clang).access(cursor)] ?? 'public'
  )
}

export const isStandardLibrary = (record: NativeRecord): boolean =>
  /^(?:std|__gnu_cxx)$/.test(record.scope[0] ?? '')

function methodId(reader: Reader, cursor: Cursor): string {
  const { clang } = reader
  const name = [...reader.scopeOf(cursor), clang.spelling(cursor)].join('::')
  const { parameters } = readSignature(reader, clang.typeOf(cursor), cursor)
  return (
    overloadId(
      name,
      parameters.map((each) => each.spelling),
    ) + (cppFunctions(clang).isConst(cursor) ? ' const' : '')
  )
}

function readMethod(reader: Reader, cursor: Cursor, role: NativeMethod['role']): NativeMethod {
  const { clang, unit } = reader
  const cpp = cppFunctions(clang)
  const described = describeFunction(reader, cursor, unit.position(cursor))
  // Bodies are skipped, and with them the mark of a method that is defined in its class.
  const defined = cpp.isDefaulted(cursor) || reader.hasBody(unit.position(cursor))
  return {
    ...described,
    id: methodId(reader, cursor),
    linkage: defined ? 'inline' : described.linkage,
    role: role === 'method' && cpp.isStatic(cursor) ? 'static' : role,
    access: accessOf(reader, cursor),
    constant: cpp.isConst(cursor) !== 0,
    virtual: cpp.isVirtual(cursor) !== 0,
    pure: cpp.isPure(cursor) !== 0,
    deleted: clang.availability(cursor) === Availability.NotAvailable,
    overrides: cpp.overridden(cursor).map((base) => methodId(reader, base)),
  }
}

function readBase(reader: Reader, cursor: Cursor, derived: NativeRecord): NativeBase[] {
  const type = resolve(readType(reader, reader.clang.canonical(reader.clang.typeOf(cursor))))
  if (type.kind !== 'record') return []
  const virtual = cppFunctions(reader.clang).isVirtualBase(cursor) !== 0
  const base: NativeBase = { id: type.id, access: accessOf(reader, cursor), virtual }
  if (!virtual && derived.spelling) {
    // A C-style cast reaches private bases too. The address is not null, which a cast would leave alone.
    const cast = `(__INTPTR_TYPE__)(${type.id} *)(${derived.spelling} *)4096 - 4096`
    reader.collected.questions.push(integerQuestion(cast, (offset) => (base.offset = Number(offset))))
  }
  return [base]
}

function readTemplate(reader: Reader, cursor: Cursor, record: NativeRecord): ClassInfo['template'] {
  const cpp = cppFunctions(reader.clang)
  const type = reader.clang.typeOf(cursor)
  const count = cpp.templateArgumentCount(type)
  if (count < 0) return undefined
  const types = Array.from({ length: count }, (_, index) => cpp.templateArgument(type, index))
  return {
    name: [...record.scope, reader.clang.spelling(cursor)].join('::'),
    arguments: types.map((each) => (each.kind === TypeKind.Invalid ? null : readType(reader, each))),
  }
}

function askTraits(reader: Reader, record: NativeRecord): ClassTraits {
  const names = Object.keys(TRAITS) as (keyof ClassTraits)[]
  const traits = Object.fromEntries(names.map((name) => [name, false])) as Record<keyof ClassTraits, boolean>
  if (!record.spelling || !record.layout || isStandardLibrary(record)) return traits
  reader.collected.questions.push({
    ...integerQuestion('', (bits) =>
      names.forEach((name, index) => (traits[name] = ((bits >> BigInt(index)) & 1n) === 1n)),
    ),
    // In a template, a destructor that cannot be called is an answer and not an error.
    declare(variable) {
      const bits = names.map((name, index) => `(${TRAITS[name]('T')}) << ${index}`).join(' | ')
      return `template <class T> struct ${variable}_of { static const int bits = ${bits}; }; static const int ${variable} = ${variable}_of<${record.spelling}>::bits;`
    },
  })
  return traits
}

export function readClass(reader: Reader, cursor: Cursor, record: NativeRecord, children: Cursor[]): void {
  const { unit, clang } = reader
  const info: ClassInfo = {
    bases: [],
    methods: [],
    traits: askTraits(reader, record),
    access: accessOf(reader, cursor),
    template: readTemplate(reader, cursor, record),
  }
  if (children.length > 0 && clang.hasAttributes(cursor)) {
    info.uuid = /uuid\("\{?([\dA-Fa-f-]{36})/.exec(unit.printed(cursor))?.[1]?.toLowerCase()
  }
  for (const child of children) {
    const role = ROLES[child.kind]
    if (role) info.methods.push(readMethod(reader, child, role))
    else if (child.kind === CursorKind.BaseSpecifier) info.bases.push(...readBase(reader, child, record))
    else if (!record.inScope || accessOf(reader, child) !== 'public') continue
    else if (child.kind === CursorKind.Variable) readVariable(reader, child, unit.position(child))
    else if (isTemplate(child)) readTemplateDeclaration(reader, child)
  }
  record.class = info
}

export const isTemplate = ({ kind }: Cursor): boolean =>
  kind === CursorKind.ClassTemplate || kind === CursorKind.FunctionTemplate

export function readTemplateDeclaration(reader: Reader, cursor: Cursor): void {
  reader.add({ ...reader.declared(cursor, 'type'), kind: 'unbindable', what: 'template', why: 'template' })
}

/** A method that is defined after its class, with `inline`, has no symbol either. */
export function readOutOfLineMethod(reader: Reader, cursor: Cursor): void {
  if (!ROLES[cursor.kind] || !reader.clang.isInlined(cursor)) return
  const owner = reader.clang.parent(cursor)
  if (owner.kind === CursorKind.ClassTemplate) return
  const id = reader.tagIds.get(reader.clang.canonicalCursor(owner).data0)
  const record = reader.collected.declarations.get(`record ${id}`)
  const symbol =
    record?.kind === 'record' ? describeFunction(reader, cursor, reader.unit.position(cursor)).symbol : ''
  const method =
    record?.kind === 'record' ? record.class?.methods.find((each) => each.symbol === symbol) : undefined
  if (method) method.linkage = 'inline'
}
