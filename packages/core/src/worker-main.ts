// The libclang process. Its arguments are the session's process id and the memory limit in megabytes.
import { Worker } from 'node:worker_threads'
import { diagnosticsOf } from './diagnostics/outcome.js'
import { probe, runJob } from './session/job.js'
import type { Reply, Request } from './session/protocol.js'

function send(reply: Reply): Promise<void> {
  return new Promise((resolve) => process.send?.(reply, () => resolve()))
}

const watchdog = new Worker(new URL('watchdog.cjs', import.meta.url), { argv: process.argv.slice(2) })
watchdog.unref()

async function answer(request: Request): Promise<Reply> {
  watchdog.postMessage('busy')
  try {
    const value =
      'probe' in request ? probe(request.probe) : await runJob(request.job, () => send({ kind: 'generated' }))
    return { kind: 'done', value, residentMegabytes: process.memoryUsage.rss() / 2 ** 20 }
  } catch (error) {
    return { kind: 'failed', diagnostics: diagnosticsOf(error) }
  } finally {
    watchdog.postMessage('idle')
  }
}

process.on('message', (request: Request) => void answer(request).then(send))

// process.exit would wait for a thread that is stuck in libclang.
const endNow = () => process.kill(process.pid, 'SIGKILL')
process.on('disconnect', endNow)
process.on('uncaughtException', (error) => process.stderr.write(String(error.stack), endNow))
// Ctrl+C reaches the whole process group. The session decides when this process ends.
process.on('SIGINT', () => {})
