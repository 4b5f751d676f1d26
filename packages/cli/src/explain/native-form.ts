// A declaration as one target's compiler sees it, written back as C.
import type { NativeDeclaration, NativeRecord, NativeType } from '@bindloom/core'
import { resolved, type TargetView } from '../native/fields.js'
import { literalText } from '../native/type-text.js'

/** Puts a name into a type's spelling: `int (*)(int)` and `char[4]` have it in the middle. */
function declare(spelling: string, name: string): string {
  const hole = /(?<=\([^()]*\*(?: ?const)?)(?=[)[])|(?=\[)|$/.exec(spelling)?.index ?? spelling.length
  const head = spelling.slice(0, hole).trimEnd()
  return `${head}${name === '' || head.endsWith('*') ? '' : ' '}${name}${spelling.slice(hole)}`
}

function scalarName(type: NativeType): string {
  if (type.kind === 'integer' || type.kind === 'typedef') return type.name
  if (type.kind === 'float') return type.size === 4 ? 'float' : 'double'
  if (type.kind === 'pointer') return `${scalarName(type.to)} *`
  if (type.kind === 'array') return `${scalarName(type.of)}[${type.length ?? ''}]`
  return type.kind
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
      const head = `${declaration.union ? 'union' : 'struct'} ${name}`.trimEnd()
      return declaration.layout
        ? [`${head} {`, ...recordBody(declaration, view), '};'].join('\n')
        : `${head};`
    }
    case 'enum': {
      const members = declaration.members.map((each) => `  ${each.name} = ${each.value},`)
      return [`enum ${name} : ${scalarName(declaration.underlying)} {`, ...members, '};'].join('\n')
    }
    case 'constant': {
      const [type, value] = [scalarName(declaration.type), literalText(declaration.value)]
      if (declaration.origin === 'macro') return `#define ${name} ${value} /* ${type} */`
      return `const ${declare(type, name)} = ${value};`
    }
    case 'global':
      return `extern ${declare(declaration.spelling, name)};`
    case 'unbindable':
      return declaration.printed ?? `/* ${declaration.what} ${name} */`
  }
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
