import type { BindloomOptions } from '@bindloom/core'
import { unplugin } from '@bindloom/unplugin'
import type { RspackPluginInstance } from '@rspack/core'

export type { BindloomOptions }

/** Keeps C# and F# bindings in step with their headers. With no options, reads `bindloom.config.*`. */
export default function bindloom(options?: BindloomOptions | BindloomOptions[]): RspackPluginInstance {
  return unplugin.rspack(options)
}
