// The width and class of each argument, result and exported variable.
import { TARGETS, type Import, type PlannedFunction } from '@bindloom/core'
import { expectFact, instanceOf, shapeOf, type Inquiry } from './facts.js'

async function describeSignature(
  { compiler, rid }: Inquiry,
  name: string,
  parameters: string[],
): Promise<RegExp> {
  const call = `(${name})(${parameters.map(instanceOf).join(', ')})`
  const describeResult = async () =>
    (await compiler.declared(`__builtin_types_compatible_p(__typeof__(${call}), void)`))
      ? { shape: 'void' }
      : shapeOf(compiler, call)
  // A va_list argument is a wrapped pointer, whatever C's type is on the target.
  const describeParameter = (type: string) =>
    /va_list(?:_tag \*)?$/.test(type)
      ? { shape: `record${TARGETS[rid].pointerSize}` }
      : shapeOf(compiler, instanceOf(type))
  const shapes = await Promise.all([describeResult(), ...parameters.map(describeParameter)])
  return new RegExp(`^${shapes.map(({ shape }) => shape).join(' ')}$`)
}

/** The `DllImport` that a target calls, which may be private, behind a wrapper. */
export function importOf({ rid }: Inquiry, planned: PlannedFunction): Import | undefined {
  const found = planned.imports.find(({ targets }) => targets.includes(rid))
  return found && { ...found, name: planned.direct ? planned.name : found.name }
}

export function askAboutFunctions(inquiry: Inquiry): void {
  const { subject, rid, survey, compiler } = inquiry
  const { functions, globals, settings } = subject.plan
  const type = settings.names.native
  for (const planned of functions) {
    const [from, declared] = [importOf(inquiry, planned), survey.functions.get(planned.nativeName)]
    if (!from || !declared || declared.variadic) continue
    expectFact(inquiry, planned.nativeName, { kind: 'function', type, member: from.name }, () =>
      describeSignature(inquiry, planned.nativeName, declared.parameters),
    )
  }
  for (const { name, nativeName, access, targets } of globals) {
    if (!targets.includes(rid)) continue
    expectFact(inquiry, nativeName, { kind: 'variable', type, member: name }, async () => {
      // An array of unknown length and an incomplete struct have an address, but no size.
      if (access === 'address') return /^address$/
      return new RegExp(`^${(await shapeOf(compiler, nativeName)).shape}$`)
    })
  }
}
