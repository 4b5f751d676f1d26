import * as v from 'valibot'
import { RIDS } from '../../base/targets.js'
import { oneOrMore, option, text } from '../value-schemas.js'

const forms = v.strictObject({
  sources: option(
    oneOrMore(text),
    "C and C++ files to compile with the host's compiler: paths or globs. A leading `!` leaves files out.",
  ),
  cmake: option(text, 'The folder of a CMake project to configure and build.'),
  target: option(text, 'The shared library among its targets. Default: the one named like `library`.'),
  cmakeArgs: option(v.array(text), "Further arguments for configuring it, such as '-DWITH_TESTS=OFF'."),
  command: option(
    oneOrMore(text),
    'Your own build, as a program and its arguments. It runs in the root, with no shell.',
  ),
  inputs: option(
    oneOrMore(text),
    'The files that `command` reads, beyond the headers: paths or globs. Without them it runs at every generation. For `cmake`, those that are neither sources nor scripts.',
  ),
  files: option(
    v.union([oneOrMore(text), v.record(v.picklist(RIDS), oneOrMore(text))]),
    'The libraries that `command` builds, or prebuilt ones: paths or globs, for the host or by runtime identifier.',
  ),
  compileArgs: option(v.array(text), 'Further arguments for compiling `sources` and the shim.'),
  linkArgs: option(v.array(text), "Further arguments for linking them, such as '-lpthread'."),
})

type Forms = v.InferInput<typeof forms>

function isOneForm({ sources, cmake, target, cmakeArgs, command, inputs, files }: Forms): boolean {
  if ([sources, cmake, files].filter(Boolean).length > 1) return false
  return Boolean((cmake || !(target || cmakeArgs)) && (command ? files : cmake || !inputs))
}

export const nativeEntries = {
  native: option(
    v.union([
      v.boolean(),
      v.pipe(
        forms,
        v.check(
          isOneForm,
          'one of { sources }, { cmake, target, cmakeArgs, inputs }, { command, files, inputs } and { files }',
        ),
      ),
    ]),
    'Builds the library and the shim, and puts them beside the app. `true` means that the library is installed, and builds only the shim. Default: false.',
  ),
}
