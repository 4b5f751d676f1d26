// Turns everything that the portable headers define into constant expressions that a compiler can answer.
import { join } from 'node:path'
import { run } from '../../../../tools/harness/run.js'
import { scratch } from '../../../../tools/harness/scratch.js'

/** Constant expressions, by a label that starts with the name they are about. */
export type Questions = Map<string, string>

interface Node {
  kind: string
  id: string
  name?: string
  tagUsed?: string
  isImplicit?: boolean
  completeDefinition?: boolean
  type?: { qualType: string }
  ownedTagDecl?: { id: string; name: string }
  inner?: Node[]
}

/** A function-like macro has a value only once it is called. Those the headers define are asked. */
const CALLS = [
  ...['8', '16', '32', '64', 'MAX'].flatMap((bits) => [`INT${bits}_C(1)`, `UINT${bits}_C(1)`]),
  ...['LOWORD', 'HIWORD', 'LOBYTE', 'HIBYTE'].map((name) => `${name}(0x89abcdef)`),
  ...['SUCCEEDED', 'FAILED', 'HRESULT_CODE', 'HRESULT_FACILITY', 'HRESULT_SEVERITY'].map(
    (name) => `${name}(E_INVALIDARG)`,
  ),
  ...['MAKEWORD', 'MAKELONG', 'MAKELANGID'].map((name) => `${name}(0x1234, 0xfedc)`),
  ...['MAKE_HRESULT', 'MAKE_SCODE', 'RGB'].map((name) => `${name}(1, 0x87a, 0x123)`),
  ...['5', '0', '-5'].map((error) => `__HRESULT_FROM_WIN32(${error})`),
  ...['TEXT', '_T', 'OLESTR'].map((name) => `${name}("text")`),
  ...['S_ISDIR', 'S_ISREG', 'S_ISLNK'].map((name) => `${name}(0100644)`),
  'MAKEINTRESOURCEW(0x12345)',
  'FIELD_OFFSET(RECT, right)',
  '_MM_SHUFFLE(0, 1, 2, 3)',
]

const INTEGERS = ['char', 'short', 'int', 'long', 'long long']
const signedness = (value: string): string =>
  `_Generic(${value}, char: (char)-1 < 0 ? -1 : 1, ` +
  INTEGERS.map((type) => `signed ${type}: -1, unsigned ${type}: 1, `).join('') +
  'default: 0)'

const isPrivate = (name: string): boolean => name.startsWith('__')

/** Reads the names from clang's syntax tree and macro table, so that a new definition is asked about too. */
export async function questionsAbout(source: string, args: string[]): Promise<Questions> {
  const file = join(scratch({ 'all.c': source }), 'all.c')
  const tree: Node = JSON.parse(
    await run('clang-14', [...args, '-fsyntax-only', '-Xclang', '-ast-dump=json', file]),
  )
  const questions: Questions = new Map()
  askAboutDeclarations(questions, tree.inner ?? [])
  askAboutMacros(questions, await run('clang-14', [...args, '-E', '-dD', file]))
  return questions
}

function askAboutDeclarations(questions: Questions, nodes: Node[]): void {
  // Each type is compared with our spelling of it. Step by step, that proves the two identical.
  const sameType = (label: string, type: string, node: Node): void => {
    const spelling = node.type?.qualType ?? ''
    if (/\((unnamed|anonymous)/.test(spelling)) return
    questions.set(`${label} identity`, `__builtin_types_compatible_p(${type}, ${spelling})`)
  }
  const storage = (label: string, type: string): void => {
    questions.set(`${label} size`, `sizeof(${type})`)
    questions.set(`${label} alignment`, `_Alignof(${type})`)
    questions.set(`${label} sign`, signedness(`*(__typeof__(${type}) *)0`))
  }
  const fields = (name: string, type: string, record: Node, prefix = ''): void => {
    let nested: Node | undefined
    for (const member of record.inner ?? []) {
      if (member.kind === 'RecordDecl') nested = member.completeDefinition ? member : undefined
      if (member.kind !== 'FieldDecl') continue
      if (nested) fields(name, type, nested, member.name ? `${prefix}${member.name}.` : prefix)
      nested = undefined
      if (!member.name || isPrivate(member.name)) continue
      const path = prefix + member.name
      const fieldType = `__typeof__(((${type} *)0)->${path})`
      questions.set(`${name}.${path} offset`, `__builtin_offsetof(${type}, ${path})`)
      questions.set(`${name}.${path} size`, `sizeof(${fieldType})`)
      questions.set(`${name}.${path} sign`, signedness(`((${type} *)0)->${path}`))
      sameType(`${name}.${path}`, fieldType, member)
    }
  }

  for (const node of nodes) {
    const { kind, name } = node
    if (kind === 'EnumDecl') {
      for (const member of node.inner ?? []) questions.set(`${member.name} value`, `${member.name}`)
    }
    if (!name || node.isImplicit) continue
    if (kind === 'FunctionDecl' || kind === 'VarDecl') sameType(name, `__typeof__(${name})`, node)
    if (kind === 'RecordDecl' && node.completeDefinition) {
      storage(name, `${node.tagUsed} ${name}`)
      fields(name, `${node.tagUsed} ${name}`, node)
    }
    if (kind === 'TypedefDecl') {
      storage(name, name)
      const tag = node.inner?.[0]?.ownedTagDecl
      const untagged = tag?.name === '' ? nodes.find(({ id }) => id === tag.id) : undefined
      if (untagged) fields(name, name, untagged)
      else sameType(name, name, node)
    }
  }
}

function askAboutMacros(questions: Questions, preprocessed: string): void {
  const ask = (expression: string, isPlainInt = false): void => {
    const label = expression.replaceAll(' ', '')
    questions.set(`${label} value`, expression)
    // Most macros are plain ints, whose type needs only one question.
    if (isPlainInt) {
      questions.set(`${label} type`, `_Generic((${expression}), int: 1, default: 0)`)
      return
    }
    questions.set(`${label} size`, `sizeof((${expression}))`)
    questions.set(`${label} sign`, signedness(`(${expression})`))
  }
  let predefined = false
  for (const line of preprocessed.split('\n')) {
    if (/^# \d+ "/.test(line)) predefined = line.includes('"<')
    const [, name, call, body] = /^#define (\w+)(\()?(.*)/.exec(line) ?? []
    if (!name || predefined || name.startsWith('__BINDLOOM') || !body?.trim()) continue
    if (call) CALLS.filter((text) => text.startsWith(`${name}(`)).forEach((text) => ask(text))
    else if (!/[{};]/.test(body)) ask(name, /^ \d{1,9}$/.test(body))
  }
}
