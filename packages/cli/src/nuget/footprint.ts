// What `pack` reads beyond a generation, and what it writes.
import { join, resolve } from 'node:path'
import type { BindingConfig } from '@bindloom/core'
import { ancestors, findUp } from '../shell/files.js'
import { identitiesOf } from './identity.js'

const DOTNET_SETTINGS = ['global.json', 'nuget.config', 'NuGet.config', 'NuGet.Config']

/** Paths are absolute, and an input need not exist. Throws `BindloomError` if the package has no valid name. */
export function packFootprint(config: BindingConfig): { inputs: string[]; outputs: string[] } {
  const { root, package: { readme = [], native = {} } = {} } = config
  return {
    inputs: [
      findUp(root, 'package.json') ?? [],
      [readme, ...Object.values(native)].flat().map((path) => resolve(root, path)),
      ancestors(root).flatMap((folder) => DOTNET_SETTINGS.map((name) => join(folder, name))),
    ].flat(),
    outputs: identitiesOf(config, {}).map(({ file }) => file),
  }
}
