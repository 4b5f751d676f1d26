// Emitters write .NET's names in full: `global::System.Span` in C#, `global.System.Span` in F#. This shortens
// each to `Span` and lists the namespaces to import, unless the headers declare a `Span` of their own.
import type { Plan } from '../plan/plan.js'

const NAMESPACES = [
  'System',
  'System.Buffers',
  'System.Collections.Concurrent',
  'System.Collections.Generic',
  'System.Diagnostics.CodeAnalysis',
  'System.Reflection',
  'System.Runtime.CompilerServices',
  'System.Runtime.ExceptionServices',
  'System.Runtime.InteropServices',
  'System.Runtime.Versioning',
  'System.Text',
  'System.Threading',
  'Microsoft.FSharp.NativeInterop',
]

/** F# opens these by itself. */
const IMPLICIT = ['Microsoft.FSharp.Core', 'Microsoft.FSharp.Core.Operators', 'Microsoft.FSharp.Collections']

const declaredSets = new WeakMap<Plan, Set<string>>()

function declaredIn(plan: Plan): Set<string> {
  const declared =
    declaredSets.get(plan) ?? new Set([...plan.declaredNames, ...plan.settings.namespace.split('.')])
  declaredSets.set(plan, declared)
  return declared
}

/** `own` is the bindings' namespace as the language spells it. */
export function shortenNames(
  plan: Plan,
  code: string,
  root: 'global::' | 'global.',
  own: string,
): { code: string; imports: string[] } {
  const declared = declaredIn(plan)

  // A used library's namespace may lie inside one of the others, and stays as it is.
  const { used } = plan.settings
  const known = [own, ...used, ...NAMESPACES, ...IMPLICIT].sort((a, b) => b.length - a.length)
  const escape = (text: string) => text.replaceAll('.', '\\.')
  const pattern = new RegExp(`\\b${escape(root)}(${known.map(escape).join('|')})\\.(\\w+)(\\.?)`, 'g')
  const imports = new Set<string>()
  const shortened = code.replace(pattern, (whole, namespace: string, name: string, dot: string) => {
    const nested =
      dot &&
      namespace.startsWith('System') &&
      /^(?:IO|Collections|Diagnostics|Runtime|Linq|Security|Globalization|Numerics|Tasks|Binary|Marshalling|ComTypes|ComponentModel|Unicode)$/.test(
        name,
      )
    if (nested || used.includes(namespace) || declared.has(name) || declared.has(`${name}Attribute`))
      return whole
    if (NAMESPACES.includes(namespace)) imports.add(namespace)
    return name + dot
  })
  return { code: shortened, imports: NAMESPACES.filter((namespace) => imports.has(namespace)) }
}
