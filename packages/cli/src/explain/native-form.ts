// A declaration as one target's compiler sees it, written back as C.
import type { NativeDeclaration, NativeRecord, NativeType, SourceLocation } from '@bindloom/core'
import { resolved, type TargetView } from '../native/fields.js'
import { literalText } from '../native/type-text.js'
import { readText } from '../shell/files.js'

/** Puts a name into a type's spelling: `int (*)(int)` and `char[4]` have it in the middle. */
function declare(spelling: string, name: string): string {
  const hole = /(?<=\([^()]*\*(?: ?const)?)(?=[)[])|(?=\[)|$/.exec(spelling)?.index ?? spelling.length
  const head = spelling.slice(0, hole).trimEnd()
  return `${head}${name === '' || head.endsWith('*') ? '' : ' '}${name}${spelling.slice(hole)}`
}

/** For the types that the model gives no spelling of. */
function spell(type: NativeType): string {
  switch (type.kind) {
    case 'integer':
    case 'typedef':
      return type.name
    case 'float':
      return type.size === 4 ? 'float' : 'double'
    case 'storage':
      return type.spelling
    case 'array':
      return declare(spell(type.of), `[${type.length ?? ''}]`)
    case 'function':
      return `${type.signature.returnSpelling} (${type.signature.parameters.map((each) => each.spelling).join(', ') || 'void'})`
    case 'pointer':
      if (type.to.kind === 'function') return spell(type.to).replace('(', '(*)(')
      return `${type.constant ? 'const ' : ''}${declare(spell(type.to), '*')}`
    case 'record':
    case 'enum':
      return type.id
    default:
      return type.kind
  }
}

export function nativeForm(declaration: NativeDeclaration, view: TargetView): string {
  const name = [...declaration.scope, declaration.name].join('::')
  switch (declaration.kind) {
    case 'function': {
      const { returnSpelling, parameters, variadic, convention } = declaration.signature
      const list = [
        ...parameters.map((each) => declare(each.spelling, each.name)),
        ...(variadic ? ['...'] : []),
      ]
      const called = convention === 'stdcall' || convention === 'thiscall' ? `__${convention} ${name}` : name
      const inline = declaration.linkage === 'inline' ? 'inline ' : ''
      return `${inline}${declare(returnSpelling, `${called}(${list.join(', ') || 'void'})`)};`
    }
    case 'record': {
      const bases = (declaration.class?.bases ?? []).map(
        (base) => `${base.virtual ? 'virtual ' : ''}${view.record(base.id)?.name}`,
      )
      const head = `${declaration.union ? 'union' : 'struct'} ${name}${bases.length > 0 ? ` : ${bases.join(', ')}` : ''}`
      if (!declaration.layout) return `${head};`
      return [
        `${head.trimEnd()} {`,
        ...recordBody(declaration, view),
        ...methods(declaration, view),
        '};',
      ].join('\n')
    }
    case 'enum': {
      const members = declaration.members.map((each) => `  ${each.name} = ${each.value},`)
      return [`enum ${name} : ${spell(declaration.underlying)} {`, ...members, '};'].join('\n')
    }
    case 'constant': {
      const [type, value] = [spell(declaration.type), literalText(declaration.value)]
      if (declaration.origin === 'macro') return `#define ${name} ${value} /* ${type} */`
      return `const ${declare(type, name)} = ${value};`
    }
    case 'global':
      return `extern ${declare(declaration.spelling, name)};`
    case 'unbindable':
      return declaration.printed ?? sourceAt(declaration.location) ?? name
  }
}

/** The line, with its continuations. */
function sourceAt({ file, line }: SourceLocation): string | undefined {
  const lines = readText(file)
    ?.split(/\r?\n/)
    .slice(line - 1)
  return lines?.slice(0, lines.findIndex((each) => !each.endsWith('\\')) + 1).join('\n')
}

export function typedefForm(name: string, type: NativeType): string {
  return `typedef ${declare(spell(type), name)};`
}

function methods(record: NativeRecord, view: TargetView): string[] {
  return (record.class?.methods ?? [])
    .filter(({ access, virtual }) => access === 'public' || virtual)
    .map((method) => {
      const { role, virtual, constant, pure, deleted } = method
      const returnsNothing = role !== 'method' && role !== 'static'
      const signature = { ...method.signature, ...(returnsNothing && { returnSpelling: '' }) }
      const plain = nativeForm({ ...method, signature, scope: [] }, view)
        .trim()
        .slice(0, -1)
      const before = virtual ? 'virtual ' : role === 'static' ? 'static ' : ''
      return `  ${before}${plain}${constant ? ' const' : ''}${pure ? ' = 0' : deleted ? ' = delete' : ''};`
    })
}

function recordBody(record: NativeRecord, view: TargetView): string[] {
  const lines = (record.layout?.fields ?? []).flatMap(({ name, spelling, type, bitWidth }) => {
    const inner = resolved(type)
    const nested = inner.kind === 'record' ? view.record(inner.id) : undefined
    if (nested?.name === '') {
      return [
        `${nested.union ? 'union' : 'struct'} {`,
        ...recordBody(nested, view),
        `${`} ${name}`.trimEnd()};`,
      ]
    }
    return `${declare(spelling, name)}${bitWidth === undefined ? '' : ` : ${bitWidth}`};`
  })
  return lines.map((line) => `  ${line}`)
}
