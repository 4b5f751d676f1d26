import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { basename, dirname } from 'node:path'

/** Serves one repository on the loopback address until this process ends, and returns its URL. */
export async function serveRepository(folder: string): Promise<string> {
  const args = ['daemon', '--inetd', '--export-all', `--base-path=${dirname(folder)}`, folder]
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    spawn('git', args, { stdio: [socket, socket, 'ignore'] }).on('exit', () => socket.destroy())
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return `git://127.0.0.1:${(server.address() as AddressInfo).port}/${basename(folder)}`
}
