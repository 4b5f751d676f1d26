import { CLI, createApp, run } from '../harness/index.js'

export const calc = (type: string, body: string) => ({
  'native/calc.h': `${type} add(${type} a, ${type} b);\n`,
  'native/calc.c': `#include "calc.h"\n${type} add(${type} a, ${type} b) { return ${body}; }\n`,
})

export async function initialisedApp(extension: string, files: Record<string, string>, ...args: string[]) {
  const app = createApp(extension, { ...calc('int', 'a + b'), ...files })
  await run(process.execPath, [CLI, 'init', ...args], { cwd: app.root })
  return app
}
