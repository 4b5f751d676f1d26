// npm run oracle -w tools -- [headers...] [-I DIR]... [-D NAME[=VALUE]]... [--target RID|all]... [--lang csharp|fsharp]...
// With no header, it examines the test header and 300 random records.
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'
import { chooseLanguages, chooseTargets, command, userPath } from '../cross/command.js'
import { REPOSITORY, scratch } from '../harness/scratch.js'
import { headerText } from '../property/header.js'
import { randomSample } from '../property/signatures.js'
import { buildReporter, examine, printFindings } from './oracle.js'
import { bindSubject, type Subject } from './subject.js'

function ownHeaders(): string[] {
  const random = scratch({ 'random.h': headerText(randomSample(1, 300)) })
  return [join(REPOSITORY, 'tools/oracle/test/constructs.h'), join(random, 'random.h')]
}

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
  const [targets, languages] = [chooseTargets(values.target), chooseLanguages(values.lang)]
  const inputs = positionals.length > 0 ? [positionals] : ownHeaders().map((header) => [header])
  const subjects: Subject[] = []
  for (const headers of inputs) {
    const options = {
      headers,
      includeDirs: values.include,
      defines: values.define,
      namespace: `Examined${subjects.length}`,
      // With no target named, the bindings are those of the default options.
      ...(values.target && { targets }),
    }
    subjects.push(await bindSubject(options, userPath('.')))
  }
  let agreed = true
  for (const rid of targets) {
    const reporter = await buildReporter(subjects, rid, languages)
    for (const subject of subjects) {
      const title = subject.config.headers.map((header) => basename(header)).join(', ')
      agreed = printFindings(title, await examine(subject, rid, reporter, languages)) && agreed
    }
  }
  return agreed
})
