// A generated file that stands among the user's own, where no manifest lists it.
import { dirname } from 'node:path'
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.js'
import { cannotWrite, foreignFileBesideProject, staleFile } from '../diagnostics/output.js'
import { writeFileAtomically } from './atomic.js'
import type { Mode } from './deliver.js'
import { examine } from './survey.js'

export function deliverFile(file: string, text: string, mode: Mode): Diagnostic[] {
  const found = examine(file, [])
  if (found.text === text || mode === 'preview') return []
  if (found.author === 'foreign') return [diagnostic('error', foreignFileBesideProject(), { file })]
  if (mode === 'check')
    return [diagnostic('error', staleFile(found.author === 'nobody' ? 'missing' : 'out of date'), { file })]
  try {
    writeFileAtomically(file, text)
    return []
  } catch (error) {
    return [diagnostic('error', cannotWrite(dirname(file), error as NodeJS.ErrnoException))]
  }
}
