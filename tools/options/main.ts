// Rewrites the JSON Schema, the documented options type and docs/options.md. Run it after changing an option.
import { writeFileSync } from 'node:fs'
import { optionArtifacts } from './artifacts.js'

for (const [path, text] of await optionArtifacts()) {
  writeFileSync(path, text)
  console.log(`wrote ${path}`)
}
