// A library that others use may be in an assembly of its own, whose name and whose users' names nobody knows here.
// So what their code needs of it is public, where it would otherwise be internal.
import type { Language } from '../base/files.js'
import type { Plan } from '../plan/plan.js'

/** `code` is ours, and holds no text from a header. */
export function opened({ settings }: Plan, language: Language, code: string): string {
  if (!settings.shared || settings.visibility !== 'public') return code
  return code.replace(/(?<=^|\s)internal /g, language === 'csharp' ? 'public ' : '')
}

/** The modifier, with a space after it, of something that a user's bindings need. */
export const forUsers = (plan: Plan, language: Language): string => opened(plan, language, 'internal ')
