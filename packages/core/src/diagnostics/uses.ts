// BL030 to BL039 and BL260 to BL269: libraries that use one another.
import type { Message } from './diagnostic.js'

const quoted = (names: string[]) => names.map((name) => `'${name}'`).join(', ')

export const usesMessages = {
  unknown: (user: string, name: string, others: string[]): Message => ({
    code: 'BL030',
    message:
      `'${user}' uses '${name}', but no library of the config has that namespace. ` +
      (others.length > 0
        ? `Name one of ${quoted(others)}.`
        : 'Make the config a list, with an entry for each library.'),
  }),
  itself: (user: string): Message => ({
    code: 'BL031',
    message: `'${user}' uses itself. Remove it from its own 'uses'.`,
  }),
  cycle: (path: string[]): Message => ({
    code: 'BL032',
    message: `Libraries use each other in a circle: ${path.join(' -> ')}. Remove one of these from 'uses', or bind them as one library.`,
  }),
  lacks: (user: string, used: string, option: 'lang' | 'targets', missing: string[]): Message => ({
    code: 'BL033',
    message: `'${user}' uses '${used}', which is not generated for ${missing.join(', ')}. Add that to the '${option}' of '${used}', or remove it from that of '${user}'.`,
  }),
  framework: (user: string, used: string): Message => ({
    code: 'BL034',
    message: `'${user}' uses '${used}', whose bindings are for another framework. Give both the same 'framework'.`,
  }),
  exposesInternal: (user: string, used: string): Message => ({
    code: 'BL035',
    message: `'${user}' is public, so it cannot take or give the internal types of '${used}'. Give both the same 'visibility'.`,
  }),
  internalElsewhere: (user: string, used: string): Message => ({
    code: 'BL035',
    message: `'${user}' uses '${used}', whose types are internal to another project. Make '${used}' public, or give both the same 'project'.`,
  }),
  sameHeader: (later: string, earlier: string, more: number): Message => ({
    code: 'BL036',
    message:
      `'${earlier}' and '${later}' both bind this header${more > 0 ? `, and ${more} more` : ''}. Each has types of its own for it, and imports its functions from its own library. ` +
      `If it belongs to '${earlier}', add uses: ['${earlier}'] to '${later}'; if to '${later}', the other way round.`,
  }),
  usedFailed: (user: string, used: string): Message => ({
    code: 'BL260',
    message: `'${user}' is not generated, because '${used}', which it uses, has errors. Correct those.`,
  }),
  otherLayout: (user: string, used: string, type: string, rid: string, difference: string): Message => ({
    code: 'BL261',
    message: `'${user}' sees '${type}' otherwise than '${used}', which binds it: on ${rid}, ${difference}. Give both libraries the same 'defines', 'clangArgs' and 'headerLanguage'.`,
  }),
  notItsHandle: (user: string, used: string, type: string, property: string): Message => ({
    code: 'BL262',
    message: `'${type}' is a handle of '${used}', so '${user}' cannot give it '${property}'. Move that annotation to '${used}'.`,
  }),
  unrelated: (user: string, first: string, second: string, what: string): Message => ({
    code: 'BL263',
    message: `'${user}' needs the ${what} of both '${first}' and '${second}', which have separate support code. Add '${first}' to the 'uses' of '${second}'.`,
  }),
  droppedTargets: (user: string, used: string, targets: string[]): Message => ({
    code: 'BL264',
    message: `'${user}' uses '${used}', whose headers cannot be parsed for ${targets.join(', ')}. Remove that from the 'targets' of '${user}'.`,
  }),
}
