// BL600 to BL649: the output folder. support/msbuild has BL670 to BL679.
import type { Message } from './diagnostic.js'

export const foreignFile = (): Message => ({
  code: 'BL600',
  message: "Bindloom did not write this file and will not replace it. Move it away, or choose another 'out'.",
})

export const foreignFileBesideProject = (): Message => ({
  code: 'BL600',
  message:
    'Bindloom did not write this file and will not replace it. Give yours another name, also where the project imports it.',
})

export const editedFile = (): Message => ({
  code: 'BL601',
  message:
    'This generated file was edited, so it is not replaced. Move your changes to a file of your own, then delete it.',
})

export const editedStaleFile = (): Message => ({
  code: 'BL602',
  message:
    'This file is no longer generated, but it was edited, so it is kept. Delete it if you do not need it.',
})

const REMEDIES: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space',
  EDQUOT: 'the disk quota is used up. Free some space',
  EFBIG: 'a file is larger than the system allows. Raise the limit',
  EROFS: "the disk is read-only. Choose another 'out'",
  EACCES: "permission is denied. Make it writable, or choose another 'out'",
  EPERM: "permission is denied. Make it writable, or choose another 'out'",
  ENOTDIR: "a file stands where a folder is needed. Choose another 'out'",
  EEXIST: "a file stands where a folder is needed. Choose another 'out'",
  ELOCKED: 'another process keeps it locked. Stop that process',
}

export const cannotWrite = (folder: string, error: NodeJS.ErrnoException): Message => ({
  code: 'BL603',
  message: `Cannot write to '${folder}': ${REMEDIES[error.code ?? ''] ?? error.message}.`,
})

export const staleFile = (state: 'missing' | 'out of date' | 'no longer generated', diff = ''): Message => ({
  code: 'BL604',
  message: `This file is ${state}. Run 'bindloom generate' and commit the result.${diff && `\n${diff}`}`,
})

export const newerManifest = (version: number): Message => ({
  code: 'BL605',
  message: `A newer Bindloom wrote this folder (manifest version ${version}). Upgrade, or delete the generated files.`,
})
