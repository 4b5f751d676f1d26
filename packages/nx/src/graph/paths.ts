// Paths as Nx spells them.
import { isAbsolute, relative, sep } from 'node:path'

export const portable = (from: string, path: string): string => relative(from, path).replaceAll(sep, '/')

const GLOB_SYNTAX = /[*?[\]{}()!|\\]/g

/** Relative to the workspace, or nothing for a path outside it. */
export function inWorkspace(workspaceRoot: string, path: string): string | undefined {
  const inside = portable(workspaceRoot, path)
  return /^\.\.(\/|$)/.test(inside) || isAbsolute(inside) ? undefined : inside
}

/** A pattern for a path, or for a glob below it. Nx has two glob engines, which agree on no escape. */
export function fileset(workspaceRoot: string, path: string, glob = ''): string[] {
  const inside = inWorkspace(workspaceRoot, path)?.replace(GLOB_SYNTAX, '?')
  return inside === undefined ? [] : [['{workspaceRoot}', inside, glob].filter(Boolean).join('/')]
}

/**
 * Nothing for a path that Nx cannot cache. It takes `a (b)/c` for a glob that matches nothing and `a/b!c` for all of
 * `a`, and it refuses `{workspaceRoot}/c++/d`.
 */
export function output(workspaceRoot: string, projectRoot: string, path: string): string[] {
  const inside = inWorkspace(workspaceRoot, path)
  if (inside === undefined || inside.match(GLOB_SYNTAX)) return []
  const inProject = inWorkspace(projectRoot, path)
  if (inProject !== undefined) return [`{projectRoot}/${inProject}`]
  return /^[^/]*[@+,]/.test(inside) ? [] : [`{workspaceRoot}/${inside}`]
}
