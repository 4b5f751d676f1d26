// npm run bench -- [peers] [watch] [scale] [windows] [--rounds N]
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { benchPeers } from './peers.js'
import { benchScale, benchWindows } from './scale.js'
import { benchWatch } from './watch.js'

const PARTS: Record<string, (rounds: number) => void | Promise<void>> = {
  peers: benchPeers,
  watch: benchWatch,
  scale: benchScale,
  windows: benchWindows,
}

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '9' } },
  allowPositionals: true,
})

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}, medians of ${values.rounds} runs`,
)
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  const part = PARTS[name]
  if (!part) throw new Error(`There is no part '${name}'. Choose from: ${Object.keys(PARTS).join(', ')}.`)
  await part(Number(values.rounds))
}
