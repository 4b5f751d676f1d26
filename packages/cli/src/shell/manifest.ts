import { fail } from '@bindloom/core'
import * as v from 'valibot'
import { findUp, readText } from './files.js'
import { messages } from './messages.js'

// npm allows other shapes for several of these; such a field is taken as absent.
const text = v.fallback(v.optional(v.string()), undefined)
const versions = v.fallback(v.optional(v.record(v.string(), v.string())), undefined)
const schema = v.object({
  name: text,
  version: text,
  description: text,
  license: text,
  homepage: text,
  author: v.fallback(v.optional(v.union([v.string(), v.object({ name: v.string() })])), undefined),
  dependencies: versions,
  devDependencies: versions,
})

export type Manifest = v.InferOutput<typeof schema> & { file: string }

/** The package.json in `folder` or the nearest one above it. */
export function nearestManifest(folder: string): Manifest | undefined {
  const file = findUp(folder, 'package.json')
  if (file === undefined) return undefined
  try {
    return { ...v.parse(schema, JSON.parse(readText(file) ?? '')), file }
  } catch (error) {
    fail(messages.damagedManifest((error as Error).message), { file })
  }
}
