// The session's side of the libclang process: it starts on demand, and is replaced after a crash or a limit.
import { type ChildProcess, fork } from 'node:child_process'
import type { Socket } from 'node:net'
import { join } from 'node:path'
import { PACKAGE_ROOT } from '../base/assets.js'
import { DEFAULT_LIMITS, type Limits } from '../config/limits.js'
import { BindloomError, diagnostic, type Message } from '../diagnostics/diagnostic.js'
import { cannotStart, crashed, memoryLimit, sessionClosed, timeLimit } from '../diagnostics/environment.js'
import { type Job, type JobResult, OUT_OF_MEMORY, type Reply, type Request } from './protocol.js'

const KEPT_OUTPUT = 8000
const SHOWN_LINES = 6

class Child {
  readonly #process: ChildProcess
  /** Resolves when the process is gone, with why. */
  readonly #ended: Promise<Message>
  #onEnd: ((message: Message) => void) | undefined
  #stoppedFor: Message | undefined
  /** Set while the output is being written, which a kill would leave for the next run to repair. */
  #writing: Promise<unknown> | undefined
  #output = ''
  isUsable = true
  /** A process can load only one. */
  libclang: string | undefined

  constructor(readonly megabytes: number) {
    // Reading extra certificates would slow the start by a tenth of a second, and this process needs no network.
    const { NODE_EXTRA_CA_CERTS, ...env } = process.env
    this.#process = fork(join(PACKAGE_ROOT, 'dist', 'worker.cjs'), [String(process.pid), String(megabytes)], {
      env,
      // Any V8 flag voids the code cache of Node's own modules, which slows the start.
      execArgv: megabytes > DEFAULT_LIMITS.memory ? [`--max-old-space-size=${Math.ceil(megabytes)}`] : [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    })
    this.#process.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.#output = (this.#output + text).slice(-KEPT_OUTPUT)
    })
    this.#ended = new Promise((resolve) => {
      this.#process.on('error', (error) => resolve(cannotStart(error.message)))
      this.#process.on('close', (status, signal) => resolve(this.#explainEnd(signal ?? `status ${status}`)))
    })
    void this.#ended.then((message) => this.#onEnd?.(message))
    for (const event of ['error', 'exit']) this.#process.on(event, () => (this.isUsable = false))
    this.#holdEventLoop(false)
  }

  #explainEnd(how: string): Message {
    if (this.#stoppedFor) return this.#stoppedFor
    const output = this.#output.trim()
    if (output.includes(OUT_OF_MEMORY) || output.includes('heap out of memory'))
      return memoryLimit(this.megabytes)
    return crashed(how, output.split('\n').slice(0, SHOWN_LINES).join('\n'))
  }

  #holdEventLoop(hold: boolean): void {
    for (const handle of [this.#process, this.#process.channel, this.#process.stderr as Socket | null]) {
      handle?.[hold ? 'ref' : 'unref']()
    }
  }

  ask(request: Request, seconds: number): Promise<JobResult | number> {
    const timer = setTimeout(() => void this.stop(timeLimit(seconds)), seconds * 1000)
    this.#output = ''
    this.#holdEventLoop(true)
    const answer: Promise<JobResult | number> = new Promise<JobResult | number>((resolve, reject) => {
      this.#onEnd = (message) => reject(new BindloomError([diagnostic('error', message)]))
      this.#process.on('message', (reply: Reply) => {
        clearTimeout(timer)
        if (reply.kind === 'generated') return void (this.#writing = answer.catch(() => {}))
        // Memory that a large run took is not given back, and would count against the next one.
        if (reply.kind === 'failed' || reply.residentMegabytes > this.megabytes / 2) this.isUsable = false
        if (reply.kind === 'done') resolve(reply.value)
        else reject(new BindloomError(reply.diagnostics))
      })
      // If sending fails, the process has ended, which is reported above.
      if (this.#process.connected) this.#process.send(request, () => {})
    }).finally(() => {
      clearTimeout(timer)
      this.#onEnd = undefined
      this.#process.removeAllListeners('message')
      if (this.isUsable) this.#holdEventLoop(false)
    })
    return answer
  }

  async stop(reason: Message): Promise<void> {
    this.isUsable = false
    this.#stoppedFor ??= reason
    this.#holdEventLoop(true)
    await this.#writing
    this.#process.kill('SIGKILL')
    await this.#ended
  }
}

/** Takes one request at a time. Each rejects with `BindloomError` if the process fails. */
export class LibclangProcess {
  #child: Child | undefined

  /** Lets the process start up while the caller is still preparing its request. */
  warmUp(): void {
    this.#child ??= new Child(DEFAULT_LIMITS.memory)
  }

  async #ask(request: Request, libclang: string, limits: Limits): Promise<JobResult | number> {
    let child = this.#child
    if (!child?.isUsable || child.megabytes !== limits.memory || (child.libclang ?? libclang) !== libclang) {
      void child?.stop(sessionClosed())
      child = this.#child = new Child(limits.memory)
    }
    child.libclang = libclang
    try {
      return await child.ask(request, limits.time)
    } finally {
      if (!child.isUsable) await child.stop(sessionClosed())
    }
  }

  run(job: Job, limits: Limits): Promise<JobResult> {
    return this.#ask({ job }, job.libclang.path, limits) as Promise<JobResult>
  }

  probe(path: string): Promise<number> {
    return this.#ask({ probe: path }, path, DEFAULT_LIMITS) as Promise<number>
  }

  async stop(): Promise<void> {
    await this.#child?.stop(sessionClosed())
  }
}
