// Two libraries that bind one header have two of each of its types, which is seldom meant.
import type { BindingConfig } from '../config/binding-config.js'
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js'
import { usesMessages } from '../diagnostics/uses.js'

export interface BoundHeaders {
  config: BindingConfig
  /** The files that it binds something of. */
  headers: string[] | undefined
}

function isMeant(later: BindingConfig, earlier: BindingConfig): boolean {
  const areVariants =
    later.namespace === earlier.namespace ||
    later.languages.every((each) => !earlier.languages.includes(each)) ||
    JSON.stringify([later.headers, later.library]) === JSON.stringify([earlier.headers, earlier.library])
  return areVariants || later.used.some(({ out }) => out === earlier.out)
}

export function sameHeaderNotices(libraries: BoundHeaders[]): Diagnostic[] {
  return libraries.flatMap((later, index) =>
    libraries.slice(0, index).flatMap((earlier) => {
      const theirs = new Set(isMeant(later.config, earlier.config) ? [] : earlier.headers)
      const [file, ...more] = (later.headers ?? []).filter((each) => theirs.has(each))
      if (file === undefined) return []
      // The one that names the header is most likely its owner.
      const reversed = later.config.headers.includes(file) && !earlier.config.headers.includes(file)
      const [user, owner] = reversed ? [earlier, later] : [later, earlier]
      const message = usesMessages.sameHeader(user.config.namespace, owner.config.namespace, more.length)
      return [diagnostic('notice', message, { file })]
    }),
  )
}
