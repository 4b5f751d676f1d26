// A dev server with an inline plugin, which a restart reuses. In middleware mode the new server starts
// before the old one closes.
import bindloom from '@bindloom/vite'
import { createServer } from 'vite'

const server = await createServer({
  root: 'project',
  configFile: false,
  plugins: [bindloom(JSON.parse(process.env.OPTIONS))],
  server: { middlewareMode: true, ws: false },
})
await server.restart()
console.log('restarted')
process.once('SIGTERM', () => server.close())
