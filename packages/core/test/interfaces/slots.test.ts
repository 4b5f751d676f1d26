import fc from 'fast-check'
import { expect, it } from 'vitest'
import { scratch } from '../../../../tools/harness/index.js'
import { compilerSlots, inspect, plannedSlot } from './slots.js'

const TARGETS = ['win-x64', 'win-x86', 'linux-x64', 'linux-arm']

const member = fc.record({
  kind: fc.constantFrom(
    'virtual',
    'virtual',
    'virtual',
    'plain',
    'covariant',
    'destructor',
    'using',
    'field',
  ),
  name: fc.constantFrom('a', 'b', 'c'),
  parameter: fc.constantFrom('', 'int', 'float'),
})
const hierarchy = fc.array(
  fc.record({
    bases: fc.uniqueArray(fc.nat(6), { maxLength: 3 }),
    members: fc.array(member, { maxLength: 7 }),
  }),
  { minLength: 7, maxLength: 7 },
)

const of = (kind, name = 'a') => ({ kind, name, parameter: '' })

// What chance seldom brings: an implicit destructor that takes slots, and an override of a covariant override.
const RARE = [
  { bases: [], members: [of('virtual')] },
  { bases: [], members: [of('destructor'), of('covariant')] },
  { bases: [0, 1], members: [of('covariant')] },
  { bases: [2], members: [of('covariant'), of('virtual', 'b')] },
]

/** Leaves out whatever would not compile: a member declared twice, or a conversion to an ambiguous base. */
function declare(prefix, classes) {
  const declared = []
  for (const { bases: chosen, members } of classes) {
    const name = `${prefix}C${declared.length}`
    const wanted = chosen.flatMap((index) => declared[index] ?? [])
    const bases = wanted.filter((base) => !wanted.some((other) => other.ancestors.includes(base.name)))
    const ancestors = bases.flatMap((base) => [base.name, ...base.ancestors])
    const lines = new Map()
    for (const { kind, name: method, parameter } of members) {
      const head = `${method}(${parameter})`
      const owner = bases.find((base) => base.lines.has(head))
      if (kind === 'virtual' || kind === 'plain')
        lines.set(head, `${kind === 'virtual' ? 'virtual ' : ''}int ${head};`)
      if (kind === 'destructor') lines.set('~', `virtual ~${name}();`)
      if (kind === 'field') lines.set('field', 'int field;')
      if (kind === 'using' && owner) lines.set(`using ${method}`, `using ${owner.name}::${method};`)
      if (kind === 'covariant' && new Set(ancestors).size === ancestors.length)
        lines.set(`r(${parameter})`, `virtual ${name} *r(${parameter});`)
    }
    const list = bases.length > 0 ? ` : ${bases.map((base) => base.name).join(', ')}` : ''
    declared.push({
      name,
      ancestors,
      lines,
      text: `struct ${name}${list} { ${[...lines.values()].join(' ')} };`,
    })
  }
  return declared
}

it("gives random class hierarchies the compiler's slots in both ABIs", async () => {
  const classes = [...fc.sample(hierarchy, { seed: 6, numRuns: 60 }), RARE].flatMap((each, index) =>
    declare(`H${index}`, each),
  )
  const header = classes.map(({ text }) => text).join('\n')
  const { plan } = await inspect({ headers: 'api.hpp', targets: TARGETS }, scratch({ 'api.hpp': header }))
  const uses = classes.map(({ name }) => `${name} *new${name}() { return new ${name}; }`)
  const declaresDestructor = new Set(classes.filter(({ lines }) => lines.has('~')).map(({ name }) => name))

  for (const rid of TARGETS) {
    const expected = [...(await compilerSlots(rid, [header, ...uses].join('\n')))].filter(
      ([method]) => !method.includes('~') || declaresDestructor.has(method.split('::')[0]),
    )
    const planned = plan.interfaces.classes.flatMap(({ members }) =>
      members.flatMap(({ body, parameters }) => {
        const slot = body.kind === 'call' && plannedSlot(body.call, rid)
        return slot ? [[`${body.call.nativeName}(${parameters[0]?.type.name ?? ''})`, slot]] : []
      }),
    )
    expect(expected.length).toBeGreaterThan(500)
    expect(Object.fromEntries(planned), rid).toEqual(Object.fromEntries(expected))
  }
})
