// node require.js <tool>...: stops an example early, with the install command, when it lacks a tool.
import { spawnSync } from 'node:child_process'

const C_COMPILER = {
  linux: 'sudo apt-get install build-essential',
  darwin: 'xcode-select --install',
  win32: 'winget install MartinStorsjo.LLVM-MinGW.UCRT',
}

const TOOLS = {
  dotnet: {
    name: 'the .NET SDK, 10 or newer',
    // A machine with only the runtime has `dotnet` too, but no version of the SDK to print.
    suits: (version) => parseInt(version) >= 10,
    linux: 'sudo apt-get install dotnet-sdk-10.0',
    darwin: 'brew install dotnet-sdk',
    win32: 'winget install Microsoft.DotNet.SDK.10',
  },
  cc: { name: 'a C compiler', ...C_COMPILER },
  cmake: {
    name: 'CMake',
    linux: 'sudo apt-get install cmake',
    darwin: 'brew install cmake',
    win32: 'winget install Kitware.CMake',
  },
  'c++': { name: 'a C++ compiler', ...C_COMPILER },
}

for (const command of process.argv.slice(2)) {
  const tool = TOOLS[command]
  const { status, stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' })
  if (status === 0 && (tool.suits?.(stdout) ?? true)) continue
  console.error(`This example needs ${tool.name} ('${command}'). Install it with:`)
  console.error(`  ${tool[process.platform] ?? tool.linux}`)
  process.exitCode = 1
}
