import { main } from './shell/main.js'

// A reader such as `head` may leave early; the work on disk must still finish.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status))
