// What docs/configuration.md promises after any install.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY, writeFiles } from '../harness/index.js'
import { readBindings } from './consumer.js'

type Bindloom = (cwd: string, ...args: string[]) => Promise<unknown>

/** Throws unless the page's first config generates in `project`, and `init` names a schema that exists. */
export async function followManual(project: string, bindloom: Bindloom): Promise<void> {
  const page = readFileSync(join(REPOSITORY, 'docs/configuration.md'), 'utf8')
  const header = 'int add(int a, int b);\n'
  writeFiles(project, {
    'manual/bindloom.config.mjs': /```js\n(.*?)```/s.exec(page)?.[1] ?? '',
    'manual/native/calc.h': header,
    'App/App.csproj': '<Project Sdk="Microsoft.NET.Sdk" />\n',
    'fresh/calc.h': header,
  })
  await bindloom(join(project, 'manual'), 'generate')
  assert.match(readBindings(join(project, 'App/Generated')), /int add\(/)

  const fresh = join(project, 'fresh')
  await bindloom(fresh, 'init', 'calc.h', '--out', 'Generated')
  const { $schema } = JSON.parse(readFileSync(join(fresh, 'bindloom.config.json'), 'utf8')) as {
    $schema: string
  }
  assert.ok(existsSync(join(fresh, $schema)), `${$schema} does not exist`)
  if ($schema.startsWith('../node_modules/'))
    assert.ok(page.includes($schema.slice(1)), `${$schema} is not on the page`)
}
