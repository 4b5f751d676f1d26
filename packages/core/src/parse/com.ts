// Reads the COM facts from the text of the headers, and brings in the bases that a C table only repeats.
import { groupBy, unique } from '../base/collections.js'
import type { ComFacts } from '../model/com.js'
import type { NativeRecord } from '../model/declarations.js'
import type { Reader } from './reader.js'
import { readTagType } from './records.js'
import type { SourceFile } from './source/source-files.js'
import { isTag } from './tags.js'

// These match code, in which a string literal has its length but not its text.
const UUID_TYPE =
  /\b(?:\w*_INTERFACE|DECLSPEC_UUID|uuid)\s*\(\s*(?<uuid>"\.+")[\s)]+(?:DECLSPEC_\w+\s+)*(?<name>\w+)(?:\s*:\s*(?:public\s+)?(?<base>\w+))?/dg
const DECLARED_TYPE =
  /\bDECLARE_INTERFACE(?:_IID)?_?\s*\(\s*(?<name>\w+)(?:\s*,\s*(?<base>\w+))?(?:\s*,\s*(?<uuid>"\.+"))?/dg
const DERIVED_TYPE = /\b(?:struct|interface)\s+(?<name>\w+)\s*:\s*(?:public\s+)?(?<base>\w+)\s*\{/dg
const GUID_MACRO =
  /\b(?<macro>\w*DEFINE_(?:OLE)?GUID|EXTERN_GUID|__CRT_UUID_DECL)\s*\(\s*(?:(?:IID|CLSID)\s*,\s*)?(?<name>\w+)\s*,(?<numbers>[\w\s,]+)\)/g
const GUID_VARIABLE =
  /\b(?:GUID|UUID|IID|CLSID)\s+(?:const\s+)?(?<name>\w+)\s*=\s*\{(?<numbers>[\w\s,{}]+)\}\s*;/g

const DIGITS = [8, 4, 4, 2, 2, 2, 2, 2, 2, 2, 2]
const OLE_TAIL = '0xC0, 0, 0, 0, 0, 0, 0, 0x46'

function guidOf(numbers: string): string | undefined {
  const parts = numbers.match(/\w+/g) ?? []
  const digits = parts.map((part, index) => {
    const literal = /^(0x[\da-f]+|0|[1-9]\d*)[ul]*$/i.exec(part)?.[1]
    return literal === undefined
      ? '?'
      : BigInt(literal)
          .toString(16)
          .padStart(DIGITS[index] ?? 0, '0')
  })
  const groups = /^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/.exec(digits.join(''))
  return parts.length === DIGITS.length ? groups?.slice(1).join('-') : undefined
}

function scan({ text }: SourceFile): ComFacts {
  const facts: ComFacts = { types: [], guids: [] }
  if (!/GUID|IID|UUID|uuid|INTERFACE|lpVtbl/.test(text.code)) return facts
  for (const pattern of [UUID_TYPE, DECLARED_TYPE, DERIVED_TYPE]) {
    for (const { groups = {}, indices } of text.code.matchAll(pattern)) {
      const range = indices?.groups?.uuid
      const uuid = range && /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.exec(text.slice(...range))?.[0]
      facts.types.push({ name: groups.name ?? '', base: groups.base, uuid: uuid?.toLowerCase() })
    }
  }
  for (const { groups = {} } of [...text.code.matchAll(GUID_MACRO), ...text.code.matchAll(GUID_VARIABLE)]) {
    const { macro, name = '', numbers = '' } = groups
    const value = guidOf(macro === 'DEFINE_OLEGUID' ? `${numbers}, ${OLE_TAIL}` : numbers)
    if (value && macro === '__CRT_UUID_DECL') facts.types.push({ name, uuid: value })
    else if (value) facts.guids.push({ name, value })
  }
  return facts
}

const scanned = new WeakMap<SourceFile, ComFacts>()

function factsOf(file: SourceFile): ComFacts {
  const facts = scanned.get(file) ?? scan(file)
  scanned.set(file, facts)
  return facts
}

/** The text does not show which branch of an `#if` counts, so two answers are none. */
function agreed(values: (string | undefined)[]): string | undefined {
  const stated = unique(values.filter((value) => value !== undefined))
  return stated.length === 1 ? stated[0] : undefined
}

function combine(all: ComFacts[]): ComFacts {
  const byName = <T extends { name: string }>(items: T[]) => [...groupBy(items, ({ name }) => name)]
  return {
    types: byName(all.flatMap(({ types }) => types)).map(([name, each]) => ({
      name,
      base: agreed(each.map(({ base }) => base)),
      uuid: agreed(each.map(({ uuid }) => uuid)),
    })),
    guids: byName(all.flatMap(({ guids }) => guids)).flatMap(([name, each]) => {
      const value = agreed(each.map((guid) => guid.value))
      return value ? [{ name, value }] : []
    }),
  }
}

const hasTable = (record: NativeRecord) => record.layout?.fields[0]?.name === 'lpVtbl'

function readBases(reader: Reader, records: () => NativeRecord[], facts: ComFacts): void {
  const bases = new Map(facts.types.map(({ name, base }) => [name, base]))
  const asked = new Set<string | undefined>([undefined])
  for (;;) {
    const tables = records().filter(hasTable)
    for (const { name } of tables) asked.add(name)
    const missing = new Set(tables.map(({ name }) => bases.get(name)).filter((base) => !asked.has(base)))
    if (missing.size === 0) return
    for (const name of missing) asked.add(name)
    for (const cursor of reader.cursors)
      if (isTag(cursor) && missing.has(reader.clang.spelling(cursor))) readTagType(reader, cursor)
    reader.finish()
  }
}

/** Runs after the declarations are read. `files` is all that the unit includes. Undefined without COM. */
export function readCom(reader: Reader, files: SourceFile[]): ComFacts | undefined {
  const records = () => [...reader.collected.declarations.values()].filter((each) => each.kind === 'record')
  const isCom = (record: NativeRecord) =>
    hasTable(record) || record.class?.methods.some(({ name }) => name === 'QueryInterface')
  if (!records().some(isCom)) return undefined
  const facts = combine(files.map(factsOf))
  readBases(reader, records, facts)
  return facts
}
