// A thread of the libclang process. While the main thread is inside libclang, only this one can notice that
// the session has died or that memory is running away.
import { writeSync } from 'node:fs'
import { parentPort } from 'node:worker_threads'
import { OUT_OF_MEMORY } from './session/protocol.js'

const INTERVAL = 50
const [session, megabytes = Infinity] = process.argv.slice(2).map(Number)

function inspect(): void {
  // An orphan gets a new parent. On Windows it does not, but there Node's job object ends it.
  const isOrphan = process.ppid !== session
  if (!isOrphan && process.memoryUsage.rss() <= megabytes * 2 ** 20) return
  try {
    if (!isOrphan) writeSync(2, OUT_OF_MEMORY)
  } finally {
    process.kill(process.pid, 'SIGKILL')
  }
}

let timer: NodeJS.Timeout | undefined
parentPort?.on('message', (state: 'busy' | 'idle') => {
  clearInterval(timer)
  if (state === 'busy') timer = setInterval(inspect, INTERVAL)
})
