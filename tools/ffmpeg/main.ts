// npm run ffmpeg -w tools -- [--lang csharp]
// Binds libavutil, libavcodec and libavformat as three libraries, and takes a picture through a file and back.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { formatDiagnostic, generate, type BindloomOptions } from '@bindloom/core'
import { chooseLanguages, command } from '../cross/command.js'
import { buildProject, EXTENSIONS, runProgram, scratch } from '../harness/index.js'

const EXPECTED = `${64 * 48} pixels, aspect 4:3, then the end`
const INSTALL = 'On Debian or Ubuntu: apt-get install libavutil-dev libavcodec-dev libavformat-dev'

await command(async () => {
  const { values } = parseArgs({ options: { lang: { type: 'string', multiple: true } } })
  const lang = chooseLanguages(values.lang)
  const root = scratch()
  const config = readFileSync(join(import.meta.dirname, 'libraries.json'), 'utf8')
  const options = (JSON.parse(config) as BindloomOptions[]).map((each) => ({
    ...each,
    lang,
    out: each.namespace,
  }))
  const { ok, libraries, diagnostics } = await generate(options, { root, cache: false })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (!ok) throw new Error([...errors.map((each) => formatDiagnostic(each, { root })), INSTALL].join('\n'))

  const bound = libraries
    .flatMap(({ report }) => report?.bound ?? [])
    .map(({ kind, name }) => `${kind} ${name}`)
  const twice = bound.filter((each, index) => bound.indexOf(each) < index)
  console.log(`${bound.length} declarations, ${twice.length} of them bound twice ${twice.join(', ')}`)
  let passed = twice.length === 0
  for (const language of lang) {
    const assembly = await buildProject({
      folder: join(root, language),
      language,
      bindings: libraries.map(({ config }) => config.out),
      sources: [join(import.meta.dirname, `RoundTrip.${EXTENSIONS[language]}`)],
    })
    const printed = await runProgram(assembly, [], [join(root, `${language}.mkv`)])
    console.log(`${language}: ${printed}`)
    passed &&= printed === EXPECTED
  }
  return passed
})
