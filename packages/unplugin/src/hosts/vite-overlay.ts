import type { RunResult } from '@bindloom/core'
import type { ErrorPayload, WebSocketServer } from 'vite'
import { PLUGIN_NAME } from '../shared/lease.js'
import { locatedError } from '../shared/problems.js'

/** Keeps the error overlay of every page, open now or later, in step with the last result. */
export function createOverlay(server: WebSocketServer): (result: RunResult) => void {
  let shown: ErrorPayload | undefined
  server.on('connection', (socket) => {
    if (shown) socket.send(JSON.stringify(shown))
  })

  return (result) => {
    const error = locatedError(result)
    if (!error && !shown) return
    shown = error && { type: 'error', err: { ...error, plugin: PLUGIN_NAME } }
    // Not `server.send`: with no page open, it keeps the error for the next one, even after the header is mended.
    // An empty update is what closes an overlay.
    for (const client of server.clients) client.send(shown ?? { type: 'update', updates: [] })
  }
}
