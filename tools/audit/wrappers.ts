// The Api wrappers of one library that take or give a pointer, as edition 2 makes them with no annotations.
import { generate, type BindloomOptions, type NativeType, type Plan } from '@bindloom/core'
import { scratch } from '../harness/scratch.js'

export interface AuditedLibrary {
  name: string
  debianPackage: string
  headers: string[]
  /** What it takes to parse the headers, such as `pkgConfig` and `defines`. */
  options?: Partial<BindloomOptions>
}

export interface Wrapper {
  library: string
  function: string
  declaration: string
  /** One for each overload. */
  csharp: string[]
  assumed: string[]
  comment?: string
  /** Whether it takes or gives a pointer to data as a bare `nint`. */
  bareAddress: boolean
}

export interface Survey {
  /** The bound functions that take or give a pointer. */
  withPointer: number
  wrappers: Wrapper[]
}

type ApiFunction = NonNullable<Plan['api']>['functions'][number]

const isPointer = (type: NativeType): boolean =>
  type.kind === 'typedef' ? isPointer(type.to) : type.kind === 'pointer'

function hasBareAddress({ arguments: inputs, outputs }: ApiFunction): boolean {
  return [...inputs, ...outputs].some((each) => {
    const value = 'element' in each ? each.element : 'value' in each ? each.value : undefined
    return typeof value === 'object' && value.kind === 'address' && value.type.kind === 'pointer'
  })
}

export async function surveyLibrary({ name, headers, options }: AuditedLibrary): Promise<Survey> {
  const { libraries, diagnostics } = await generate(
    {
      headers,
      library: name,
      namespace: 'Audit',
      out: 'out',
      targets: ['linux-x64'],
      ...options,
      lang: 'csharp',
      edition: 2,
    },
    { root: scratch(), mode: 'preview', inspect: true, cache: false },
  )
  const { inspection, files = [] } = libraries[0] ?? {}
  if (!inspection || !libraries[0]?.ok)
    throw new Error(`${name}: ${diagnostics.find(({ severity }) => severity === 'error')?.message}`)
  const { models, plan } = inspection
  const bound = new Set(plan.functions.map(({ id }) => id))
  const functions = (models[0]?.declarations ?? []).flatMap((each) => {
    if (each.kind !== 'function' || !bound.has(each.id)) return []
    const { returns, parameters } = each.signature
    return isPointer(returns) || parameters.some(({ type }) => isPointer(type)) ? [each] : []
  })
  const code = files.find((file) => file.name === 'Api.g.cs')?.text ?? ''
  const methods = [...code.matchAll(/^ {4}public static (?:new )?(.*? (\w+)\(.*\))$/gm)]
  const lifted = new Map(plan.api?.functions.map((each) => [each.nativeName, each]))
  const wrappers = functions.flatMap((native): Wrapper[] => {
    const wrapper = lifted.get(native.name)
    if (!wrapper) return []
    return [
      {
        library: name,
        function: native.name,
        declaration: native.source.replace(/\s+/g, ' '),
        csharp: methods.flatMap(([, signature = '', method]) => (method === wrapper.name ? signature : [])),
        assumed: wrapper.assumed.map(({ parameter, assumption }) => `${parameter}: ${assumption}`),
        comment: native.comment,
        bareAddress: hasBareAddress(wrapper),
      },
    ]
  })
  return { withPointer: functions.length, wrappers }
}
