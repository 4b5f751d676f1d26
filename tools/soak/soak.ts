// Edits headers under one watcher, and samples the memory and open files of both processes. Linux only: it reads /proc.
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { type BindloomOptions, createSession, formatResult, generate, type RunResult } from '@bindloom/core'
import { scratch, writeFiles } from '../harness/scratch.js'

export interface Usage {
  megabytes: number
  /** Descriptors, and the folders that inotify watches. */
  files: number
}

export interface Sample {
  edits: number
  session: Usage
  libclang: Usage & { pid: number }
}

export interface Soak {
  samples: Sample[]
  /** Milliseconds from each save to its result. */
  latencies: number[]
  equalsColdRun: boolean
}

const SAMPLES = 10

function usageOf(pid: number): Usage {
  const kilobytes = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1])
  const counts = readdirSync(`/proc/${pid}/fdinfo`).map((descriptor) => {
    try {
      return 1 + (readFileSync(`/proc/${pid}/fdinfo/${descriptor}`, 'utf8').match(/^inotify/gm)?.length ?? 0)
    } catch {
      // The descriptor that listed the folder is closed by now.
      return 0
    }
  })
  return { megabytes: Math.round(kilobytes / 1024), files: counts.reduce((a, b) => a + b) }
}

function libclangPid(): number {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').trim().split(' ')
  return Number(children.find((pid) => readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('worker.cjs')))
}

function header(edit: number): string {
  const items = Array.from({ length: 40 }, (_, index) => `${edit}_${index}`).map(
    (id) => `/** Item ${id}. */
typedef struct item_${id} { size_t size; long values[WIDTH]; unsigned flag : 1; } item_${id};
#define LIMIT_${id} (WIDTH * ${edit})
int use_${id}(const item_${id} *item, void (*done)(int));`,
  )
  return ['#include <stddef.h>', '#include "../shared/width.h"', ...items, ''].join('\n')
}

/** Each step makes one change, and says whether the run after it should succeed. They come round in turn. */
function editSteps(root: string): [boolean, (edit: number) => void][] {
  const save = (name: string, text: string) => writeFiles(root, { [name]: text })
  const saveByRename = (name: string, text: string) => {
    save('saving.tmp', text)
    renameSync(join(root, 'saving.tmp'), join(root, name))
  }
  const edit: [boolean, (edit: number) => void] = [true, (n) => save('native/soak.h', header(n))]
  return [
    edit,
    [true, (n) => save('shared/width.h', `#define WIDTH ${n + 2}\n`)],
    [true, (n) => saveByRename('native/soak.h', header(n))],
    [true, (n) => save(`native/more/soak_more.h`, `int more_${n}(void);\n`)],
    [false, (n) => save('native/soak.h', `${header(n)}int broken(\n`)],
    edit,
    [true, () => rmSync(join(root, 'native/more'), { recursive: true })],
    [false, (n) => save('native/soak.h', `#include "absent_${n}/x.h"\n`)],
    edit,
    edit,
  ]
}

const contentsOf = (folder: string) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])

/** `edits` is a multiple of 100, so that every sample is taken at the same step. */
export async function soak(edits: number, overrides: BindloomOptions = {}): Promise<Soak> {
  const root = scratch({ 'native/soak.h': header(0), 'shared/width.h': '#define WIDTH 1\n' })
  const options: BindloomOptions = {
    headers: 'native/**/*.h',
    out: 'out',
    lang: ['csharp', 'fsharp'],
    cache: '.cache',
    ...overrides,
  }
  const session = createSession(options, { root })
  const [samples, latencies]: [Sample[], number[]] = [[], []]
  let onResult: ((result: RunResult) => void) | undefined
  try {
    await session.refresh()
    await session.watch((result) => onResult?.(result))
    const steps = editSteps(root)
    for (let done = 0; done < edits;) {
      for (const [succeeds, change] of steps) {
        const start = performance.now()
        const result = await new Promise<RunResult>((resolve) => {
          onResult = resolve
          change(++done)
        })
        latencies.push(performance.now() - start)
        if (result.ok !== succeeds)
          throw new Error(`Edit ${done} went wrong:\n${formatResult(result).errors.join('\n')}`)
      }
      if (done % (edits / SAMPLES) !== 0) continue
      const pid = libclangPid()
      samples.push({ edits: done, session: usageOf(process.pid), libclang: { ...usageOf(pid), pid } })
    }
  } finally {
    await session.close()
  }
  const watched = contentsOf(join(root, 'out'))
  rmSync(join(root, 'out'), { recursive: true })
  await generate(options, { root, cache: false })
  return { samples, latencies, equalsColdRun: isDeepStrictEqual(watched, contentsOf(join(root, 'out'))) }
}
