// The least that any Node tool on libclang must do: node floor.cjs <libclang> <header> <built-in headers>
const koffi = require('koffi')

const [libclang, header, builtins] = process.argv.slice(2)
const library = koffi.load(libclang, { lazy: true })
const index = library.func('void *clang_createIndex(int, int)')(0, 0)
const parse = library.func(
  'void *clang_parseTranslationUnit(void *, const char *, const char **, int, void *, uint, uint)',
)
const SKIP_FUNCTION_BODIES = 0x40
if (!parse(index, header, ['-isystem', builtins], 2, null, 0, SKIP_FUNCTION_BODIES)) process.exitCode = 1
