// node compile.js <name> <source or flag>...: builds a shared library into build/, named as .NET looks for it.
import { spawnSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'

const [name, ...args] = process.argv.slice(2)
const file = { win32: `${name}.dll`, darwin: `lib${name}.dylib` }[process.platform] ?? `lib${name}.so`
const compiler = args.some((each) => each.endsWith('.cpp')) ? 'c++' : 'cc'

mkdirSync('build', { recursive: true })
const { status, error } = spawnSync(compiler, ['-shared', '-fPIC', '-O2', '-o', `build/${file}`, ...args], {
  stdio: 'inherit',
})
if (error) console.error(error.message)
process.exitCode = status ?? 1
