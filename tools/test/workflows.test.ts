// GitHub cannot be run here, so these only catch a workflow that names something which is gone.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { parse } from 'yaml'
import { attempt, CLI, REPOSITORY } from '../harness/index.js'

const read = (path: string) => readFileSync(join(REPOSITORY, path), 'utf8')

it("the users' workflow runs commands that exist, and publishes last", async () => {
  const { steps } = parse(read('examples/github-actions/bindings.yml')).jobs.bindings
  const commands = steps.flatMap((step) => step.run?.match(/bindloom (\w+)/)?.[1] ?? [])
  expect(commands).toEqual(['check', 'diff', 'pack', 'publish'])
  for (const command of commands) {
    const help = await attempt(process.execPath, [CLI, command, '--help'])
    expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining(`bindloom ${command}`) })
  }
})

it('the release workflow follows CI, and runs scripts that exist', () => {
  const { on, jobs } = parse(read('.github/workflows/release.yml'))
  expect(on.workflow_run.workflows).toEqual([parse(read('.github/workflows/ci.yml')).name])
  const { version, publish } = jobs.release.steps.at(-1).with
  const scripts = Object.keys(JSON.parse(read('package.json')).scripts).map((name) => `npm run ${name}`)
  expect(scripts).toEqual(expect.arrayContaining([version, publish]))
})
