import { join } from 'node:path'
import { generate, RIDS } from '@bindloom/core'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import {
  buildLibrary,
  buildProject,
  EXTENSIONS,
  LANGUAGES,
  run,
  runProgram,
  writeProject,
  scratch,
} from '../../../../tools/harness/index.js'
import { bind } from './headers.js'

describe('system headers', () => {
  const header = '#include <sys/epoll.h>\nint watch(struct epoll_event *event);'

  it('falls back to the host for what the portable ones lack, and drops default foreign targets', async () => {
    const { report, diagnostics } = await bind(header)
    expect(report.targets).toEqual(['linux-x64'])
    expect(
      diagnostics
        .filter(({ code }) => code === 'BL103')
        .map(({ message }) => message)
        .join(),
    ).toMatch(/win-x64, linux-arm64, osx-arm64/)
  })

  it('fails a named target that needs more', async () => {
    const { errors } = await bind(header, { targets: ['linux-x64', 'linux-arm64'] })
    expect(errors).toMatchObject([
      { code: 'BL102', line: 1, message: expect.stringMatching(/linux-arm64.*'sysroot'/) },
    ])
  })

  it('takes the real ones from a sysroot', async () => {
    const { report } = await bind(header, {
      targets: ['linux-x64', 'linux-arm64'],
      sysroot: { 'linux-arm64': '/usr/aarch64-linux-gnu' },
    })
    // glibc packs this struct on x86-64 alone.
    expect(report.differences).toMatchObject([{ name: 'epoll_event', what: 'layout' }])
  })

  it("never gives a foreign target the host's C library", async () => {
    const { report } = await bind('#include <features.h>\nint f(void);', {
      includeDirs: ['/usr/include', '/usr/include/x86_64-linux-gnu'],
    })
    expect(report.targets).toEqual(['linux-x64'])
  })
})

describe('imports', () => {
  it('has the same bytes wherever the headers lie, for all eight targets', async () => {
    const header =
      'static inline int one(void) { return 1; }\nstruct s { struct { long a; } *p; };\n#define WHERE __FILE__'
    const [first, second] = [
      await bind(header, { targets: RIDS, shim: true }),
      await bind(header, { targets: RIDS.toReversed(), shim: true }),
    ]
    expect(first.texts).toEqual(second.texts)
    expect(Object.values(first.texts).join()).not.toMatch(/\r|\/tmp|bindloom-/)
  })

  it('has the same bytes by the way that other hosts call libclang', async () => {
    const options = { headers: ['/usr/include/sqlite3.h', '/usr/include/tinyxml2.h'], targets: ['linux-x64'] }
    const { texts } = await bind({}, options)
    vi.stubEnv('BINDLOOM_PLAIN_FFI', '1')
    onTestFinished(() => void vi.unstubAllEnvs())
    expect(texts['Native.g.cs']).toContain('sqlite3_open')
    expect((await bind({}, options)).texts).toEqual(texts)
  })

  it.each([
    ['win-x86', 'struct odd { char a[3]; char b; }'],
    ['osx-x64', 'struct odd { union { struct { float a; double d; } s; float f[3]; }; }'],
    ['osx-x64', 'struct odd { union { struct { long a; float f; } s; double d[2]; }; }'],
    ['linux-arm', 'struct __attribute__((packed)) odd { long long m : 15; }'],
    ['win-x86', 'typedef __declspec(align(8)) double wide; struct odd { wide a, b; }'],
    ['linux-x64', 'struct odd { float a; int : 32; }'],
  ])('refuses a struct that %s would not pass as .NET expects', async (rid, type) => {
    const { report } = await bind(`${type}; struct odd get(struct odd);`, { targets: [rid] })
    expect(report.skipped).toMatchObject([{ name: 'get', code: 'BL212' }])
  })

  it("takes win-x86's convention, and an ordinal on Windows alone", async () => {
    const { texts, report } = await bind('int __stdcall a(int x); int b(void);', {
      targets: ['win-x86', 'linux-x64'],
      ordinals: { b: 7 },
    })
    expect(texts['Native.g.cs']).toMatch(/StdCall.*\n.* a\(/)
    expect(report.symbols.map(({ symbol, targets }) => [symbol, ...targets])).toEqual([
      ['a', 'win-x86', 'linux-x64'],
      ['#7', 'win-x86'],
      ['b', 'linux-x64'],
    ])
  })

  it("binds MSVC's long double as double", async () => {
    const { texts } = await bind('long double ld_half(long double x);', { targets: ['win-x64'] })
    expect(texts['Native.g.cs']).toContain('double ld_half(double x)')
  })
})

describe.each(LANGUAGES)('an assembly built for another platform, in %s', (language) => {
  const programs = {
    csharp: `using Guarded;
      System.Console.Write(Native.plain());
      unsafe { try { Native.first(null); } catch (System.PlatformNotSupportedException error) { System.Console.Write($" {sizeof(label)} {error.Message}"); } }`,
    fsharp: `module Program
open Guarded
printf "%d" (Native.plain ())
try Native.first (Unchecked.defaultof<nativeptr<label>>) |> ignore
with :? System.PlatformNotSupportedException as error -> printf " %d %s" sizeof<label> error.Message`,
  }

  it('refuses the calls that depend on its layouts, and only those', async () => {
    // The folder's name is all special characters to MSBuild.
    const out = "Gen $(X) @(Y);' é"
    const folder = scratch({
      'guarded.h':
        '#include <stddef.h>\nstruct label { wchar_t text[6]; }; int first(struct label *l); int plain(void);',
      'guarded.c':
        '#include "guarded.h"\nint first(struct label *l) { return l->text[0]; } int plain(void) { return 5; }',
      [`Program.${EXTENSIONS[language]}`]: programs[language],
    })
    expect(
      (await generate({ headers: 'guarded.h', out, lang: language }, { root: folder, cache: false })).ok,
    ).toBe(true)
    await buildLibrary(folder, 'guarded', [join(folder, 'guarded.c')])
    const escaped = out.replace(/[$@;']/g, (found) => `%${found.charCodeAt(0).toString(16)}`)
    const sources = [join(folder, `Program.${EXTENSIONS[language]}`)]
    const assembly = await buildProject({
      folder,
      language,
      bindings: [join(folder, escaped)],
      sources,
      properties: { BindloomTarget: 'win-x64' },
    })
    expect(await runProgram(assembly, [folder])).toMatch(
      /^5 12 This assembly has the struct layouts of win-x64\./,
    )
  })
})

it("builds a class library with the layouts of the application's runtime identifier", async () => {
  const root = scratch({
    'label.h': '#include <stddef.h>\nstruct label { wchar_t text[6]; };',
    'Program.cs': 'unsafe { System.Console.Write(sizeof(Label.label)); }',
  })
  await generate({ headers: 'label.h', out: 'lib/Generated' }, { root, cache: false })
  const library = {
    folder: join(root, 'lib'),
    name: 'Lib',
    language: 'csharp',
    bindings: [join(root, 'lib/Generated')],
    sources: [],
  }
  const items = `<ProjectReference Include="${writeProject({ ...library, properties: { OutputType: 'Library' } })}" />`
  const app = writeProject({
    folder: join(root, 'app'),
    language: 'csharp',
    bindings: [],
    sources: [join(root, 'Program.cs')],
    properties: { AllowUnsafeBlocks: 'true' },
    items,
  })
  await run('dotnet', ['build', app, '-r', 'win-x64', '--no-self-contained', '-nodeReuse:false'])
  expect(await runProgram(join(root, 'app/bin/Debug/net10.0/win-x64/App.dll'), [])).toBe('12')
})
