// From a save to the written file under Vite's dev server, and how long its event loop stalls meanwhile.
import { appendFileSync, cpSync, readFileSync, watch } from 'node:fs'
import { join } from 'node:path'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout } from 'node:timers/promises'
import plugin from '@bindloom/vite'
import { createServer } from 'vite'
import { scratch } from '../harness/index.js'
import { bindloom } from './bindloom.js'
import { compare, median, printTable, ratio } from './measure.js'

const HEADERS = { 'zlib.h': ['zconf.h'], 'sqlite3.h': [] }
const EDITS = 25

function writtenWith(folder: string, text: string): Promise<void> {
  return new Promise((resolve) => {
    const watcher = watch(folder, (_, name) => {
      if (name !== 'Native.g.cs' || !readFileSync(join(folder, name)).includes(text)) return
      watcher.close()
      resolve()
    })
  })
}

export async function benchWatch(rounds: number): Promise<void> {
  const rows = [['Header', 'First save', 'Median save', 'Cold run', '÷ cold run', 'Longest stall']]
  for (const [header, others] of Object.entries(HEADERS)) {
    const root = scratch()
    for (const name of [header, ...others]) cpSync(join('/usr/include', name), join(root, 'native', name))
    const { cold } = compare({ cold: bindloom(`native/${header}`, 'cold', '--no-cache') }, root, rounds)

    const plugins = [plugin({ headers: `native/${header}`, out: 'out' })]
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins,
      server: { middlewareMode: true, ws: false },
    })
    const stalls = monitorEventLoopDelay({ resolution: 1 })
    const times: number[] = []
    await setTimeout(500)
    stalls.enable()
    for (let edit = 0; edit < EDITS; edit++) {
      const written = writtenWith(join(root, 'out'), `added_${edit}(`)
      const start = performance.now()
      appendFileSync(join(root, 'native', header), `int added_${edit}(int value);\n`)
      await written
      times.push(performance.now() - start)
      await setTimeout(300)
    }
    stalls.disable()
    await server.close()
    const figures = [times[0] ?? NaN, median(times), cold.milliseconds].map(
      (each) => `${Math.round(each)} ms`,
    )
    rows.push([
      header,
      ...figures,
      ratio(median(times), cold.milliseconds),
      `${Math.round(stalls.max / 1e6)} ms`,
    ])
  }
  printTable('Watching, default targets', rows)
}
