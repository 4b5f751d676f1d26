// npm run oracle -w tools -- <headers...> [-I DIR]... [-D NAME[=VALUE]]... [--target RID|all]... [--lang csharp|fsharp]...
import { parseArgs } from 'node:util'
import { chooseLanguages, chooseTargets, command, userPath } from '../cross/command.js'
import { buildReporter, examine, printFindings } from './oracle.js'
import { bindSubject } from './subject.js'

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      include: { type: 'string', short: 'I', multiple: true, default: [] },
      define: { type: 'string', short: 'D', multiple: true, default: [] },
      target: { type: 'string', multiple: true },
      lang: { type: 'string', multiple: true },
    },
  })
  if (positionals.length === 0)
    throw new Error('Name a header: npm run oracle -w tools -- /usr/include/zlib.h')
  const [targets, languages] = [chooseTargets(values.target), chooseLanguages(values.lang)]
  const options = {
    headers: positionals,
    includeDirs: values.include,
    defines: values.define,
    namespace: 'Examined',
    // With no target named, the bindings are those of the default options.
    ...(values.target && { targets }),
  }
  const subject = await bindSubject(options, userPath('.'))
  let agreed = true
  for (const rid of targets) {
    const reporter = await buildReporter([subject], rid, languages)
    agreed = printFindings(positionals.join(', '), await examine(subject, rid, reporter, languages)) && agreed
  }
  return agreed
})
