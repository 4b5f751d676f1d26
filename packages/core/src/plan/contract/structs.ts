// What a struct's fields and uses suggest: who makes one, and whether its address matters.
import type { NativeField, NativeRecord } from '../../model/declarations.js'
import { resolve, type NativeType, type PointerType } from '../../model/types.js'
import { namesOf, type Context } from '../context.js'
import { wordsIn } from '../names/dotnet-names.js'
import { anyOf, mayCount } from './name-hints.js'
import { isAlike } from './slot.js'
import { BASE_FIELD, recordId, Uses } from './uses.js'

/**
 * `given`: only the library makes one, and takes it back by its address, as with `const AVCodec *`.
 * `extended`: the real object is larger, as with `struct sockaddr` and `GObject`.
 * `inPlace`: the caller makes one, and the library keeps state in it from call to call, as with `z_stream`.
 */
export type Role = 'given' | 'extended' | 'inPlace'

export type Pointer = PointerType & { field: string }

const STATE_FIELD = /state|priv|internal|opaque|impl|ctx|context|self|dummy|reserved|handle|owner/i
/** `char opaque[64]` may hide any pointer. */
const HIDDEN_FIELD = /priv|opaque|internal|dummy/i
/** Such a struct may point into itself, as an AES context does to its round keys. */
const STATE_TYPE = anyOf('ctx context state stream parser decoder encoder')
/** The system knows these by their address. */
const LOCK_TYPE = anyOf('(?:rw|spin)?lock mutex cond sem semaphore barrier once')

const isFunction = ({ to }: PointerType) => resolve(to).kind === 'function'

export class Structs {
  private found: Uses | undefined
  private readonly pointers = new Map<string, Pointer[]>()
  private readonly roles = new Map<string, Role | undefined>()

  constructor(private readonly context: Context) {}

  get uses(): Uses {
    return (this.found ??= new Uses(this.context))
  }

  recordOf(type: NativeType): NativeRecord | undefined {
    const id = recordId(type)
    return id === undefined ? undefined : this.context.find('record', id)?.[0].value
  }

  private fieldsOf(type: NativeType): NativeField[] {
    return this.recordOf(type)?.layout?.fields ?? []
  }

  /** The pointers that a value of the type holds, at any depth. */
  pointersIn(type: NativeType): Pointer[] {
    const id = recordId(type)
    if (id === undefined) return []
    const ofField = (field: NativeField, at = field.type): Pointer[] => {
      const resolved = resolve(at)
      if (resolved.kind === 'array') return ofField(field, resolved.of)
      return resolved.kind === 'pointer' ? [{ field: field.name, ...resolved }] : this.pointersIn(resolved)
    }
    const found = this.pointers.get(id) ?? this.fieldsOf(type).flatMap((each) => ofField(each))
    this.pointers.set(id, found)
    return found
  }

  /** Whether it points to its own kind, as the node of a list does. */
  isLinked(type: NativeType): boolean {
    return this.pointersIn(type).some(({ to }) => recordId(to) === recordId(type))
  }

  /** `{ size_t size; void *data; }` */
  isView(type: NativeType): boolean {
    const fields = this.fieldsOf(type)
    return (
      fields.length === 2 && this.pointersIn(type).length === 1 && fields.some(({ name }) => mayCount(name))
    )
  }

  /** `{ int (*read)(…); int (*write)(…); void *user; }`, as opposed to options with a callback among them. */
  isMethodTable(type: NativeType): boolean {
    const functions = this.pointersIn(type).filter(isFunction).length
    return (
      functions > 0 && (functions * 3 >= this.fieldsOf(type).length || this.uses.of(type).initialisers === 0)
    )
  }

  /** `{ const char *name; handler *run; }`, which comes in tables that end at an empty one. */
  isTableEntry(type: NativeType): boolean {
    const fields = this.fieldsOf(type)
    const [first] = this.pointersIn(type)
    const named =
      first?.constant === true && first.field === fields[0]?.name && /name|key|opt|id/i.test(first.field)
    const { writers, given } = this.uses.of(type)
    return named && !this.isView(type) && writers === 0 && !given
  }

  /** Whether several functions work on one at a time, so that a number after it is an operand and no count. */
  isObject(type: NativeType): boolean {
    return this.uses.of(type).methods > 2
  }

  isCallerMade(type: NativeType): boolean {
    const { embedded, initialisers, filled, given, freed } = this.uses.of(type)
    return embedded || initialisers > 0 || (filled && !(given && freed))
  }

  isOnlyCallerMade(type: NativeType): boolean {
    const { given, initialisers, filled } = this.uses.of(type)
    return !given && (initialisers > 0 || filled) && this.pointersIn(type).length > 0
  }

  roleOf(type: NativeType): Role | undefined {
    const record = this.recordOf(type)
    if (!record?.layout) return undefined
    if (!this.roles.has(record.id)) this.roles.set(record.id, this.findRole(type, record))
    return this.roles.get(record.id)
  }

  private findRole(type: NativeType, record: NativeRecord): Role | undefined {
    const { given, taken, writers, initialisers, base, freed, received } = this.uses.of(type)
    const [fields, pointers, callerMade] = [
      this.fieldsOf(type),
      this.pointersIn(type),
      this.isCallerMade(type),
    ]
    const last = fields.map((field) => resolve(field.type)).at(-1)
    const openEnded = last?.kind === 'array' && last.length === 1 && !record.union
    if ((base && taken && !callerMade) || openEnded || this.hasTail(type) || record.name === 'sockaddr')
      return 'extended'

    const plainData = pointers.length === 0 && writers > 0 && !(received && freed)
    const derived = fields[0] && BASE_FIELD.test(fields[0].name) && this.pointersIn(fields[0].type).length > 0
    // Whatever hands out another library's objects is declared in its headers.
    const foreign = !record.inScope && pointers.some(({ to }) => recordId(to))
    const fromLibrary = given || this.isLinked(type) || derived || foreign
    if (fromLibrary && !callerMade && !plainData && (taken || pointers.some(isFunction))) return 'given'
    return writers > Math.max(1, initialisers) && this.holdsState(type, record) ? 'inPlace' : undefined
  }

  /** `uint8_t *reply_value(const reply *)`: a struct with no pointers has nothing to point to but what follows it. */
  private hasTail(type: NativeType): boolean {
    const { writers, views } = this.uses.of(type)
    const leadsToData = (result: NativeType) => {
      const resolved = resolve(result)
      if (resolved.kind !== 'pointer') return this.pointersIn(result).length > 0
      const data = resolve(resolved.to)
      return data.kind === 'void' || (data.kind === 'integer' && data.name !== 'char')
    }
    return writers === 0 && this.pointersIn(type).length === 0 && views.some(leadsToData)
  }

  private holdsState(type: NativeType, record: NativeRecord): boolean {
    const nouns = namesOf(record).map((name) => wordsIn(name.replace(/_(?:s?t|s|struct)$/, '')).at(-1) ?? '')
    const named = (words: RegExp) => nouns.some((noun) => words.test(noun))
    if (named(LOCK_TYPE)) return true
    if (record.union) return false
    const hidden = (field: NativeField) =>
      resolve(field.type).kind === 'array' && HIDDEN_FIELD.test(field.name)
    const stateful = ({ field, to, constant }: Pointer) =>
      STATE_FIELD.test(field) ||
      (!constant && (named(STATE_TYPE) || ['record', 'function'].includes(resolve(to).kind)))
    // `{ char *string; char inline[200]; }` starts out pointing into itself.
    const isInlineStore = (field: NativeField) => {
      const array = resolve(field.type)
      return (
        array.kind === 'array' &&
        /static|inline|init|small|local|space|buf/i.test(field.name) &&
        this.pointersIn(type).some(
          ({ to, constant }) => !constant && isAlike({ native: to }, { native: array.of }),
        )
      )
    }
    return (
      this.fieldsOf(type).some((field) => hidden(field) || isInlineStore(field)) ||
      this.pointersIn(type).some(stateful)
    )
  }
}
