// How each parameter of a COM method crosses the boundary. Whatever the header does not settle stays a raw pointer.
import { TARGETS, type Rid } from '../../../base/targets.js'
import type { NativeFunction, NativeRecord } from '../../../model/declarations.js'
import { resolve, typedefNames, type NativeType, type PointerType } from '../../../model/types.js'
import { namesOf, type Context } from '../../context.js'
import { planRecord } from '../../records/plan-record.js'
import type { ComParameter, ComValue } from '../interface-plan.js'
import { readMarks, type Marks } from './marks.js'
import { pointeeRecord } from './recognise.js'

/** A converted type. An interface still has its id for a name. */
export type Converted = Exclude<ComValue, { kind: 'plain' }>

export interface Passing {
  pass: ComParameter['pass']
  /** Absent for a type that is the same on both sides. */
  value?: Converted
  optional?: boolean
}

export const RAW: Passing = { pass: 'value' }

const CONSTANT_TEXT = /^L?PC(?:W|OLE)STR$/
const COUNT = /count|num|len|size|^c(?:elt|nt|b|ch)?$|^n$/i
const ELEMENT_COUNT = /^c(?:elt$|[A-Z])/
const ARRAY = /^p?rg/
const HUNGARIAN_COUNT = /^[cn][A-Z]/

const isNamed = (record: NativeRecord | undefined, name: string) =>
  record !== undefined && namesOf(record).includes(name)

function pointsToUtf16(type: NativeType): boolean {
  const pointer = resolve(type)
  const to = pointer.kind === 'pointer' ? resolve(pointer.to) : undefined
  return to?.kind === 'integer' && to.size === 2
}

export const isStatus = (type: NativeType): boolean => {
  const resolved = resolve(type)
  return (
    resolved.kind === 'integer' &&
    resolved.size === 4 &&
    resolved.signed &&
    typedefNames(type).includes('HRESULT')
  )
}

export class Classifier {
  constructor(
    private readonly context: Context,
    private readonly rid: Rid,
    private readonly isInterface: (id: string) => boolean,
  ) {}

  /** Ports of COM have VARIANTs of other sizes, and with 32-bit characters. */
  private isVariant(record: NativeRecord): boolean {
    const hasText = ({ layout }: NativeRecord): boolean =>
      (layout?.fields ?? []).some(({ name, type }) => {
        const inner = resolve(type)
        if (inner.kind === 'record') return hasText(this.context.record(this.rid, inner.id))
        return name === 'bstrVal' && pointsToUtf16(type)
      })
    const size = 8 + 2 * TARGETS[this.rid].pointerSize
    return isNamed(record, 'VARIANT') && record.layout?.size === size && hasText(record)
  }

  converted(type: NativeType): Converted | undefined {
    const names = typedefNames(type)
    const resolved = resolve(type)
    if (resolved.kind === 'integer') {
      if (resolved.size === 2 && names.includes('VARIANT_BOOL')) return { kind: 'variantBool' }
      return resolved.size === 4 && names.includes('BOOL') ? { kind: 'bool' } : undefined
    }
    if (resolved.kind === 'record') {
      const record = this.context.record(this.rid, resolved.id)
      if (isNamed(record, 'GUID') && record.layout?.size === 16) return { kind: 'guid' }
      return this.isVariant(record) ? { kind: 'variant' } : undefined
    }
    if (names.includes('BSTR')) return pointsToUtf16(type) ? { kind: 'bstr' } : undefined
    const record = pointeeRecord(this.context, this.rid, type)
    if (record && this.isInterface(record.id)) return { kind: 'interface', name: record.id }
    return isNamed(record, 'SAFEARRAY') ? { kind: 'array' } : undefined
  }

  /** Whether a pointer to it can be a managed reference to one value. */
  private isSingle(type: NativeType, retval: boolean): boolean {
    const resolved = resolve(type)
    if (resolved.kind === 'record') return planRecord(this.context, resolved.id).hasLayout(this.rid)
    // A pointer to bytes or characters is a buffer, whatever a local interface's marks say.
    if (resolved.kind === 'integer')
      return retval || (resolved.size > 1 && !/CHAR|char/.test([resolved.name, ...typedefNames(type)].join()))
    return ['bool', 'float', 'enum', 'pointer'].includes(resolved.kind)
  }

  private byAddress(pointer: PointerType, marks: Marks): Passing {
    const value = this.converted(pointer.to)
    if (marks.sized || pointer.arrayLength !== undefined) return RAW
    if (!value && !this.isSingle(pointer.to, marks.retval)) return RAW
    if (marks.out && !marks.in && !pointer.constant) return { pass: 'out', value, optional: marks.optional }
    if (marks.optional || value?.kind === 'interface') return RAW
    if (marks.out && !pointer.constant) return { pass: 'ref', value }
    const input =
      marks.in || marks.guid !== undefined || (pointer.constant && pointer.reference !== undefined)
    const whole = value
      ? !['bool', 'variantBool'].includes(value.kind)
      : resolve(pointer.to).kind === 'record'
    return input && whole ? { pass: 'in', value } : RAW
  }

  private passing(type: NativeType, marks: Marks): Passing {
    const value = this.converted(type)
    const pointer = resolve(type)
    if (pointer.kind !== 'pointer') return { pass: 'value', value }
    if (value)
      return marks.sized || (marks.out && value.kind !== 'interface') ? RAW : { pass: 'value', value }
    const text = marks.string || typedefNames(type).some((name) => CONSTANT_TEXT.test(name))
    if (text && pointer.constant && !marks.sized && pointsToUtf16(type))
      return { pass: 'value', value: { kind: 'text' } }
    return this.byAddress(pointer, marks)
  }

  /** The marks as written, and for a last parameter without any, what COM's conventions imply. */
  private marksOf({ name, source, signature: { parameters } }: NativeFunction): Marks[] {
    const names = parameters.map((each) => each.name)
    const marks = readMarks(source, names)
    // MIDL leaves `size_is` out of local methods, such as `Next(celt, rgelt, pceltFetched)`.
    if (names.some((each) => ELEMENT_COUNT.test(each)))
      marks.forEach((each, index) => (each.sized ||= ARRAY.test(names[index] ?? '')))
    const [last, type] = [marks.at(-1), parameters.at(-1)?.type]
    const pointer = type && resolve(type)
    if (!last || last.in || last.out || pointer?.kind !== 'pointer') return marks
    const counted = names.some((each) => COUNT.test(each) || HUNGARIAN_COUNT.test(each))
    const single = this.converted(pointer.to) !== undefined || this.isSingle(pointer.to, false)
    if (name.startsWith('get_') && !counted && single) last.out = last.retval = true
    else if (this.converted(pointer.to)?.kind === 'interface' && !counted) last.out = true
    return marks
  }

  private isRequested(type: NativeType | undefined, marks: Marks | undefined): boolean {
    const outer = type && resolve(type)
    const inner = outer?.kind === 'pointer' && !outer.constant ? resolve(outer.to) : undefined
    return inner?.kind === 'pointer' && resolve(inner.to).kind === 'void' && !marks?.in && !marks?.sized
  }

  /** `throws` is for an HRESULT that becomes an exception, which frees the result for a parameter. */
  parameters(declaration: NativeFunction, throws: boolean, factory: boolean): Passing[] {
    const { parameters } = declaration.signature
    const marks = this.marksOf(declaration)
    const passings = marks.map((each, index) => {
      const type = parameters[index]?.type
      return type ? this.passing(type, each) : RAW
    })
    const iid = marks.findIndex(
      ({ guid }, index) =>
        guid === 'iid' &&
        passings[index]?.value?.kind === 'guid' &&
        this.isRequested(parameters[index + 1]?.type, marks[index + 1]),
    )
    if (iid >= 0) {
      passings[iid] = { pass: 'iid', value: { kind: 'guid' } }
      passings[iid + 1] = { pass: 'out', value: { kind: 'requested' }, optional: marks[iid + 1]?.optional }
    }
    const last = passings.at(-1)
    const handedOut =
      factory &&
      last?.value?.kind === 'interface' &&
      passings.filter(({ pass }) => pass === 'out').length === 1
    if (
      throws &&
      last?.pass === 'out' &&
      (marks.at(-1)?.retval || last.value?.kind === 'requested' || handedOut)
    )
      last.pass = 'result'
    return passings
  }
}
