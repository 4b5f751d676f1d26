// Installs Bindloom by each route with each package manager, and uses it: npm run package-managers -w tools [-- text].
// The text narrows the run to the lines that contain it.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { REPOSITORY, run, scratch, writeFiles } from '../../harness/index.js'
import { OUTSIDE, pinned, readBindings } from '../consumer.js'
import { followManual } from '../manual.js'
import { NX_ALONE, NX_JSON } from '../nx.js'
import { snapshot } from '../snapshot.js'
import { serveRepository } from './git-server.js'
import { environment, type Manager, MANAGERS, obtain, yarnEnvironment } from './managers.js'

interface Route {
  name: string
  /** What comes before `/rollup`. */
  scope: 'bindloom' | '@bindloom'
  urls?: { file: string; served: string }
  tarballs: string[]
}

async function prepareRoutes(): Promise<Route[]> {
  const repository = await snapshot()
  const commit = (await run('git', ['rev-parse', 'HEAD'], { cwd: repository })).trim()
  const folder = scratch()
  const packed = await run(join(REPOSITORY, 'node_modules/.bin/tsx'), [
    join(REPOSITORY, 'tools/release/pack.ts'),
    folder,
  ])
  const whole = await run('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: REPOSITORY,
    env: OUTSIDE,
  })
  const urls = {
    file: `git+${pathToFileURL(repository)}#${commit}`,
    served: `${await serveRepository(repository)}#${commit}`,
  }
  return [
    { name: 'git URL', scope: 'bindloom', urls, tarballs: [] },
    { name: 'one tarball', scope: 'bindloom', tarballs: [join(folder, whole.trim())] },
    {
      name: 'tarballs',
      scope: '@bindloom',
      tarballs: packed
        .split('\n')
        .filter((file) => /bindloom-(core|cli|unplugin|rollup|nx)-\d[^/]*$/.test(file)),
    },
  ]
}

type Start = (cwd: string, ...args: string[]) => Promise<string>

async function install(manager: Manager, start: Start, { urls, tarballs, scope }: Route): Promise<string> {
  const git = manager.needsHost ? urls?.served : urls?.file
  const project = scratch()
  const local = tarballs.map((file) => {
    cpSync(file, join(project, 'vendor', basename(file)))
    const short = /^bindloom-([a-z]+)-/.exec(basename(file))?.[1]
    return [short ? `@bindloom/${short}` : 'bindloom', `file:./vendor/${basename(file)}`] as const
  })
  const { manifest, files } = manager.settings({
    git,
    tarballs: scope === '@bindloom' ? Object.fromEntries(local) : {},
  })
  writeFiles(project, {
    'package.json': JSON.stringify({ name: 'consumer', private: true, ...manifest }),
    ...files,
  })
  const specs = [...(git ? [['bindloom', git]] : []), ...local].map((each) => each.join('@'))
  await start(project, ...manager.add, ...specs, pinned('rollup'), pinned('nx'))
  return project
}

async function use(project: string, exec: Start, scope: Route['scope']): Promise<void> {
  await followManual(project, (cwd, ...args) => exec(cwd, 'bindloom', ...args))
  writeFiles(project, {
    'main.js': 'console.log(1)\n',
    // The include needs the portable headers, as real files.
    'lib/tally.h': '#include <stddef.h>\nsize_t tally(const char *text);\n',
    'lib/bindloom.config.ts': `import { defineConfig } from '${scope === 'bindloom' ? scope : '@bindloom/core'}'
      export default defineConfig({ headers: 'tally.h', out: 'Generated' })`,
    'rollup.config.mjs': `import bindloom from '${scope}/rollup'
      export default { input: 'main.js', output: { dir: 'dist' }, plugins: [bindloom({ headers: 'lib/tally.h', out: 'out' })] }`,
    'nx.json': JSON.stringify({ ...NX_JSON, plugins: [`${scope}/nx`] }),
    '.gitignore': 'node_modules\n.nx\n.yarn\n',
  })
  await exec(project, 'rollup', '--config')
  assert.match(readBindings(join(project, 'out')), /nuint tally\(/)
  await exec(project, 'nx', 'run', 'lib:generate')
  assert.match(readBindings(join(project, 'lib/Generated')), /nuint tally\(/)
  assert.match(await exec(project, 'nx', 'run', 'lib:generate'), /read the output from the cache/)
}

const [routes, shared] = [await prepareRoutes(), await environment()]
const tally = { passed: 0, failed: 0 }
for (const manager of MANAGERS) {
  const chosen = routes.filter(({ name }) => `${manager.name}, ${name}`.includes(process.argv[2] ?? ''))
  if (chosen.length === 0) continue
  const [program, ...words] = await obtain(manager)
  const env = { ...shared, ...NX_ALONE, ...yarnEnvironment(manager, shared.npm_config_registry) }
  const start: Start = (cwd, ...args) => run(program, [...words, ...args], { cwd, env })
  for (const route of chosen) {
    try {
      const began = performance.now()
      const project = await install(manager, start, route)
      const seconds = ((performance.now() - began) / 1000).toFixed(0)
      await use(project, (cwd, ...args) => start(cwd, ...manager.exec, ...args), route.scope)
      console.log(`ok      ${manager.name}, ${route.name} (installed in ${seconds} s)`)
      tally.passed++
    } catch (error) {
      console.log(`FAILED  ${manager.name}, ${route.name}\n${(error as Error).message}`)
      tally.failed++
    }
  }
}
console.log(`${tally.passed} passed, ${tally.failed} failed`)
process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0
