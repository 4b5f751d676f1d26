// What every part of one library's native build is given.
import { dirname } from 'node:path'
import { unique } from '../base/collections.js'
import type { Inputs } from '../base/files.js'
import type { Os, Rid } from '../base/targets.js'
import type { BindingConfig } from '../config/binding-config.js'
import type { NativeBuild } from '../config/native-build.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'

export interface NativeRequest {
  config: BindingConfig
  build: NativeBuild
  /** The generated files, and the headers that they came from. */
  generated: string[]
  headers: Inputs
  /** What was placed for the libraries that it `uses`. */
  used: string[]
  signal: AbortSignal
}

export interface NativeOutcome<T> {
  /** Absent after an error. */
  value?: T
  diagnostics: Diagnostic[]
  inputs: Inputs
}

export interface Site {
  config: BindingConfig
  build: NativeBuild
  rid: Rid
  os: Os
  /** For objects, CMake's tree and the records of steps. It can be deleted at any time. */
  scratch: string
  /** The generated shim, if there is one. */
  shimSource: string | undefined
  /** The headers that the bindings came from. */
  headers: Inputs
  /** The built libraries of those that it `uses`. */
  used: string[]
  signal: AbortSignal
  /** These two grow as the build goes, also when it fails. */
  inputs: Inputs[]
  warnings: Diagnostic[]
}

/** A file that goes beside the app. */
export interface Product {
  rid: Rid
  name: string
  file: string
}

/** A library's own sources find its headers by name, without `includeDirs`. */
export const headerFolders = ({ headers }: BindingConfig): string[] =>
  unique(headers.map((each) => dirname(each)))
