// Which packages a config makes, and what they are called. `pack` and `publish` must agree on this.
import { join, resolve } from 'node:path'
import { fail, type BindingConfig, type Language } from '@bindloom/core'
import type { Flags } from '../shell/flags.js'
import { nearestManifest } from '../shell/manifest.js'
import { messages } from '../shell/messages.js'

export interface Identity {
  id: string
  version: string
  language: Language
  /** The .nupkg. */
  file: string
}

const ID = /^(?=.{1,100}$)\w+([.-]\w+)*$/
const VERSION = /^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-[\da-z-]+(\.[\da-z-]+)*)?(\+[\da-z-]+(\.[\da-z-]+)*)?$/i

export function identitiesOf(config: BindingConfig, flags: Flags): Identity[] {
  const base = config.package?.id ?? config.namespace
  const version = flags['package-version'] ?? config.package?.version ?? nearestManifest(config.root)?.version
  if (!ID.test(base)) fail(messages.badPackageValue('ID', base, 'Acme.Zlib'))
  if (version === undefined) fail(messages.noVersion(base))
  if (!VERSION.test(version)) fail(messages.badPackageValue('version', version, '1.2.3-beta.1'))
  const folder = flags['package-out'] ?? resolve(config.root, config.package?.out ?? 'artifacts')
  return config.languages.map((language) => {
    const id = language === 'fsharp' && config.languages.length > 1 ? `${base}.FSharp` : base
    // NuGet leaves build metadata out of the file name.
    return {
      id,
      version,
      language,
      file: resolve(join(folder, `${id}.${version.replace(/\+.*/, '')}.nupkg`)),
    }
  })
}
