// What the headers declare, by clang 14's own account. Bindloom's list cannot show what Bindloom overlooked.
import { join, resolve } from 'node:path'
import { run } from '../harness/run.js'
import { scratch } from '../harness/scratch.js'
import type { Subject } from './subject.js'
import type { Toolchain } from './toolchain.js'

interface Location {
  file?: string
  spellingLoc?: Location
  expansionLoc?: Location
}

/** The part of `-ast-dump=json` that is read here. */
interface Node {
  id: string
  kind?: string
  name?: string
  loc?: Location
  range?: { begin: Location; end: Location }
  inner?: Node[]
  type?: { qualType: string }
  isImplicit?: boolean
  tagUsed?: string
  variadic?: boolean
  completeDefinition?: boolean
  mangledName?: string
  ownedTagDecl?: { id: string }
}

export interface SurveyedField {
  name: string
  /** As C source. */
  type: string
  /** Those of its type, if that is defined in place and has no name. */
  fields?: SurveyedField[]
}

export interface Survey {
  /** Everything in the library's own files that must be bound or skipped. */
  declarations: { name: string; kind: string }[]
  /** Of the library's own functions. `parameters` are types, as C source. */
  functions: Map<string, { symbol: string; variadic: boolean; parameters: string[] }>
  /** Of every defined record, by how C spells it. Anonymous members are flattened. */
  fields: Map<string, SurveyedField[]>
  macros: Set<string>
}

const KINDS: Record<string, string> = {
  FunctionDecl: 'function',
  VarDecl: 'variable',
  RecordDecl: 'record',
  EnumDecl: 'enum',
  EnumConstantDecl: 'enumerator',
}

/** clang prints attributes where no compiler reads them back, and they change no size. */
const asSource = (type: string) =>
  type.replace(/__attribute__\(\(\w+\)\)|\b_(?:Nonnull|Nullable)\b/g, '').trim()

function fieldsOf(record: Node): SurveyedField[] {
  let unnamed: SurveyedField[] | undefined
  return (record.inner ?? []).flatMap((node): SurveyedField[] => {
    if (node.kind === 'RecordDecl' && !node.name) unnamed = fieldsOf(node)
    if (node.kind !== 'FieldDecl') return []
    const type = node.type?.qualType ?? ''
    const fields = /^[\w ]*(?:struct|union) [\w:]*\((?:unnamed|anonymous)/.test(type) ? unnamed : undefined
    return node.name ? [{ name: node.name, type, fields }] : (fields ?? [])
  })
}

function readTree(root: Node, owns: Subject['owns'], survey: Survey): void {
  // The dump names a file only where it differs from that of the location printed before.
  let file = ''
  const pass = (location?: Location) => {
    for (const each of [location, location?.spellingLoc, location?.expansionLoc]) file = each?.file ?? file
  }
  const unnamed = new Map<string, Node>()
  const declare = (node: Node, own: boolean) => {
    const { name, kind = '', inner = [] } = node
    const tagged = unnamed.get(inner[0]?.ownedTagDecl?.id ?? '')
    if (!name) {
      unnamed.set(node.id, node)
      return
    }
    if (kind === 'TypedefDecl' && tagged) {
      unnamed.delete(tagged.id)
      if (tagged.kind === 'RecordDecl') survey.fields.set(name, fieldsOf(tagged))
    }
    if (kind === 'RecordDecl' && node.completeDefinition)
      survey.fields.set(`${node.tagUsed} ${name}`, fieldsOf(node))
    const what = KINDS[(kind === 'TypedefDecl' ? tagged?.kind : kind) ?? '']
    if (!own || !what || node.isImplicit) return
    survey.declarations.push({ name, kind: what })
    if (kind !== 'FunctionDecl') return
    const parameters = inner.flatMap((each) =>
      each.kind === 'ParmVarDecl' && each.type ? asSource(each.type.qualType) : [],
    )
    survey.functions.set(name, {
      symbol: node.mangledName ?? name,
      variadic: node.variadic === true,
      parameters,
    })
  }
  const visit = (node: Node, fileScope: boolean) => {
    pass(node.loc)
    if (fileScope) declare(node, file !== '' && owns(resolve(file)))
    pass(node.range?.begin)
    pass(node.range?.end)
    const open = node === root || (fileScope && (node.kind === 'RecordDecl' || node.kind === 'EnumDecl'))
    for (const child of node.inner ?? []) visit(child, open)
  }
  visit(root, false)
}

function readMacros(preprocessed: string, owns: Subject['owns'], survey: Survey): void {
  const meaningful = new Map<string, boolean>()
  let own = false
  for (const line of preprocessed.split('\n').filter((each) => each.startsWith('#'))) {
    const [, file] = /^# \d+ "(.*)"/.exec(line) ?? []
    const [, directive, name = '', rest = ''] = /^#(define|undef) ([\w$]+)(.*)/.exec(line) ?? []
    if (file) own = owns(resolve(file))
    if (directive === 'undef') meaningful.delete(name)
    // An empty macro is a guard or a switch, and one that names itself only announces an enumerator.
    if (directive === 'define') meaningful.set(name, own && rest.trim() !== '' && rest.trim() !== name)
  }
  for (const [name, wanted] of meaningful) {
    survey.macros.add(name)
    if (wanted) survey.declarations.push({ name, kind: 'macro' })
  }
}

export async function surveyHeaders({ owns }: Subject, { clang, includes }: Toolchain): Promise<Survey> {
  const [command, ...flags] = clang
  const args = [...flags, join(scratch({ 'survey.c': includes }), 'survey.c')]
  const survey: Survey = { declarations: [], functions: new Map(), fields: new Map(), macros: new Set() }
  readTree(
    JSON.parse(await run(command, [...args, '-fsyntax-only', '-Xclang', '-ast-dump=json'])) as Node,
    owns,
    survey,
  )
  readMacros(await run(command, [...args, '-E', '-dD']), owns, survey)
  return survey
}
