import { join } from 'node:path'
import { PACKAGE_ROOT } from '@bindloom/core'
import { findUp } from '../shell/files.js'

// From tarballs or a clone, and by git URL.
const PLACES = ['node_modules/@bindloom/core/schema.json', 'node_modules/bindloom/dist/core/schema.json']

/** The config's JSON Schema, at a path that every checkout of the project has after an install. */
export function findSchema(root: string): string | undefined {
  // Yarn's Plug'n'Play has no node_modules, and unpacks the core under .yarn/.
  if (process.versions.pnp) return join(PACKAGE_ROOT, 'schema.json')
  return PLACES.map((place) => findUp(root, place)).find(Boolean)
}
