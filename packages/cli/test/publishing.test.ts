import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import {
  buildLibrary,
  EXTENSIONS,
  run,
  scratch,
  writeFiles,
  writeProject,
} from '../../../tools/harness/index.js'
import { nativeGaps } from '../src/nuget/native-files.js'
import { crossBuild } from './binaries.js'
import { bindloom, config, contents } from './support.js'

// `text` is 2 bytes wide on Windows and 4 elsewhere, so the package needs an assembly for each.
const HEADER = `#include <stddef.h>
struct label { wchar_t text; int width; };
/** Measures a label & more. */
int label_measure(struct label value);
`
const SOURCE = `struct label { __WCHAR_TYPE__ text; int width; };
int label_measure(struct label value) { return value.text + value.width; }`
const PROGRAMS = {
  csharp:
    'System.Console.Write(Labels.Native.label_measure(new Labels.label { text = 0x10000, width = 6 }));',
  fsharp: `module Program
let mutable value = Unchecked.defaultof<Labels.label>
value.text <- LanguagePrimitives.GenericOne
value.width <- 65541
System.Console.Write(Labels.Native.label_measure value)
`,
}
const HOSTILE = `<b>"Fast" & 'small'</b>; $(Version) @(None) %41 *? ]]> 温度`
const IDS = { csharp: 'Acme.Labels', fsharp: 'Acme.Labels.FSharp' }
const OPTIONS = {
  headers: 'label.h',
  out: 'out',
  namespace: 'Labels',
  targets: ['win-x64', 'linux-x64', 'linux-arm64'],
}

const folder = scratch({
  'label.h': HEADER,
  'label.c': SOURCE,
  'intro.md': '# Labels',
  'package.json': JSON.stringify({
    version: '1.2.3-beta.1+build5',
    license: 'MIT',
    author: 'Acme <info@example.com>',
  }),
  ...config({
    ...OPTIONS,
    lang: ['csharp', 'fsharp'],
    package: {
      id: IDS.csharp,
      description: HOSTILE,
      tags: ['native', 'labels'],
      readme: 'intro.md',
      native: { 'win-x64': 'label.dll' },
      source: './feed',
    },
  }),
})
const nupkg = (language) => join(folder, `artifacts/${IDS[language]}.1.2.3-beta.1.nupkg`)
const listing = async (file) => (await run('unzip', ['-Z1', file])).trimEnd().split('\n')
const entry = (file, name) => run('unzip', ['-p', file, name])
const nugetConfig = (sources, more = '') =>
  `<configuration><packageSources><clear />${sources}</packageSources>${more}</configuration>`

beforeAll(async () => {
  await buildLibrary(folder, 'label', [join(folder, 'label.c')])
  await crossBuild(folder, 'label.c', 'win-x64', 'label.dll', ['/export:label_measure'])
  const { status, text } = await bindloom(folder, ['pack', '--native', 'liblabel.so'])
  expect(status, text).toBe(0)
})

describe('pack', () => {
  test.each(['csharp', 'fsharp'])(
    'the %s package has docs, native libraries and an assembly for each target',
    async (language) => {
      const id = IDS[language]
      const folders = ['', ...OPTIONS.targets.map((rid) => `runtimes/${rid}/`)]
      expect(
        (await listing(nupkg(language))).filter((name) => /^(lib|runtimes|README)/.test(name)).sort(),
      ).toEqual(
        [
          ...folders.flatMap((each) => [`${each}lib/net8.0/${id}.dll`, `${each}lib/net8.0/${id}.xml`]),
          ...['README.md', 'runtimes/linux-x64/native/liblabel.so', 'runtimes/win-x64/native/label.dll'],
        ].sort(),
      )
      expect(await entry(nupkg(language), `lib/net8.0/${id}.xml`)).toContain('Measures a label &amp; more.')
    },
  )

  test('metadata comes from the config and package.json, and stays text', async () => {
    const nuspec = await entry(nupkg('csharp'), 'Acme.Labels.nuspec')
    const escaped = HOSTILE.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    expect(nuspec).toContain(`<description>${escaped}</description>`)
    for (const part of ['>1.2.3-beta.1+build5<', '<authors>Acme<', '"expression">MIT<', '>native labels<']) {
      expect(nuspec).toContain(part)
    }
    expect(existsSync(join(folder, 'out'))).toBe(false)
  })

  test('shared layouts give one assembly, here for .NET Standard', async () => {
    const project = scratch({
      'label.h': 'int add(int a, int b);',
      ...config({ ...OPTIONS, framework: 'netstandard2.0' }),
    })
    const { json } = await bindloom(project, [
      'pack',
      '--package-version',
      '2.0.0',
      '--package-out',
      'pkg',
      '--json',
    ])
    expect(json).toMatchObject({
      ok: true,
      packages: [{ file: join(project, 'pkg/Labels.2.0.0.nupkg'), assemblies: [] }],
    })
    const names = await listing(json.packages[0].file)
    expect(names.filter((name) => /\.(dll|targets)$/.test(name))).toEqual(['lib/netstandard2.0/Labels.dll'])
    expect(await entry(json.packages[0].file, 'Labels.nuspec')).toContain('id="System.Memory"')
  })

  test.each([
    [{ package: {} }, 'BL750'],
    [{ package: { version: '1.x' } }, 'BL751'],
    [{ package: { version: '1.0.0', id: '../up' } }, 'BL751'],
    [{ package: { version: '1.0.0' }, visibility: 'internal' }, 'BL752'],
    [{ package: { native: { 'linux-arm64': join(folder, 'liblabel.so') } } }, 'BL753'],
    [{ package: { native: { 'linux-x64': 'none.so' } } }, 'BL740'],
  ])('%j is refused before anything is built', async (options, code) => {
    const project = scratch({ 'label.h': HEADER, ...config({ ...OPTIONS, ...options }) })
    expect(await bindloom(project, ['pack'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(code),
    })
    expect(existsSync(join(project, 'artifacts'))).toBe(false)
  })
})

test.each([
  ['z', 'linux-x64', 'libz.so', []],
  ['libz.so.1', 'linux-x64', 'libz.so.1', []],
  ['z', 'win-x64', 'Z.DLL', []],
  ['z', 'linux-x64', 'libz.so.1', [expect.stringContaining('Name it libz.so,')]],
  ['z', 'win-x64', 'libz.dll', [expect.stringContaining('Name it z.dll,')]],
])('whether .NET finds %s on %s as %s', (name, rid, file, warnings) => {
  const gaps = nativeGaps({ library: { windows: name, linux: name } }, [rid], [{ rid, file }])
  expect(gaps.map(({ message }) => message)).toEqual(warnings)
})

describe('a folder feed', () => {
  const feed = join(folder, 'feed')
  const publish = async () =>
    (await bindloom(folder, ['publish', '--json'], { NUGET_API_KEY: undefined })).json
  let first
  beforeAll(async () => {
    first = await publish()
  })

  test('takes both packages, and a second run changes nothing', async () => {
    expect(first.packages).toMatchObject([{ status: 'pushed' }, { status: 'pushed' }])
    expect(readdirSync(feed)).toHaveLength(2)
    const before = contents(feed)
    expect(await publish()).toMatchObject({
      ok: true,
      packages: [{ status: 'exists' }, { status: 'exists' }],
    })
    expect(contents(feed)).toEqual(before)
  })

  test.each(['csharp', 'fsharp'] as const)(
    'serves a fresh %s project, which calls the native library',
    async (language) => {
      const source = `Program.${EXTENSIONS[language]}`
      // Packages land in a private folder. The user's own is only read, for FSharp.Core.
      const shared = process.env.NUGET_PACKAGES ?? join(homedir(), '.nuget/packages')
      const app = scratch({
        [source]: PROGRAMS[language],
        'nuget.config': nugetConfig(
          `<add key="feed" value="${feed}" /><add key="shared" value="${shared}" />`,
        ),
      })
      const items = `<PackageReference Include="${IDS[language]}" Version="1.2.3-beta.1" />`
      const project = writeProject({ folder: app, language, bindings: [], sources: [source], items })
      const env = { NUGET_PACKAGES: join(app, 'packages') }
      await run('dotnet', ['build', project, '-o', join(app, 'out'), '--disable-build-servers'], { env })
      expect(await run('dotnet', [join(app, 'out/App.dll')], { env })).toBe('65542')
    },
  )
})

describe('a server', () => {
  const KEY = 'oy2-s3cret+key/for=tests'

  /** A NuGet v2 push endpoint that wants `KEY`, echoes a wrong key, and refuses a second push. */
  async function serve() {
    const received = []
    const server = createServer(async (request, response) => {
      const body = Buffer.concat(await request.toArray())
      const key = request.headers['x-nuget-apikey']
      if (request.method !== 'PUT') response.writeHead(404)
      else if (key !== KEY) response.writeHead(400, `The key ${key} is invalid`)
      else response.writeHead(received.push(body) === 1 ? 201 : 409)
      response.end()
    }).listen(0, '127.0.0.1')
    await once(server, 'listening')
    onTestFinished(() => void server.close())
    const url = `http://127.0.0.1:${server.address().port}/feed`
    const cwd = scratch()
    writeFiles(cwd, {
      'nuget.config': nugetConfig(`<add key="mock" value="${url}" allowInsecureConnections="true" />`),
    })
    const publish = (env, ...args) =>
      bindloom(cwd, ['publish', nupkg('csharp'), '--source', url, '--verbose', ...args], {
        NUGET_API_KEY: undefined,
        no_proxy: '127.0.0.1',
        ...env,
      })
    return { received, publish }
  }

  test('gets the package and the key, and a second push succeeds', async () => {
    const { received, publish } = await serve()
    const first = await publish({ NUGET_API_KEY: KEY })
    const second = await publish({ FEED_KEY: KEY }, '--api-key-env', 'FEED_KEY')
    expect([first.status, second.status], first.text + second.text).toEqual([0, 0])
    expect(received[0].includes(readFileSync(nupkg('csharp')))).toBe(true)
    expect([first.stdout, second.stdout]).toEqual([
      expect.stringMatching(/^Pushed/),
      expect.stringMatching(/^Already/),
    ])
    expect(first.text + second.text).not.toContain(KEY)
  })

  test('that echoes the key in an error does not get it printed', async () => {
    const { publish } = await serve()
    const { status, text } = await publish({ NUGET_API_KEY: 'wrong-s3cret' })
    expect(status).toBe(1)
    expect(text).toContain('The key *** is invalid')
    expect(text).not.toContain('s3cret')
  })

  test('gets nothing without a key, or in a dry run', async () => {
    const { received, publish } = await serve()
    expect(await publish({})).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('NUGET_API_KEY is not set'),
    })
    expect((await publish({ NUGET_API_KEY: KEY }, '--dry-run')).stdout).toMatch(/^Would push/)
    expect(received).toEqual([])
  })
})

test('publish has no default feed, and needs a package that was built', async () => {
  // With no dotnet on the path, a fault in these checks could not push anywhere either.
  const cwd = scratch()
  expect((await bindloom(cwd, ['publish', nupkg('csharp')], { PATH: cwd })).stderr).toContain('BL761')
  expect((await bindloom(folder, ['publish', '--package-version', '9.0.0'], { PATH: cwd })).stderr).toContain(
    'BL760',
  )
})
