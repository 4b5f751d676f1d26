import { readFileSync } from 'node:fs'
import { fail } from '@bindloom/core'
import { isFile } from '../shell/files.js'
import { messages } from '../shell/messages.js'
import { Bytes, UnreadableBinary, type Image } from './bytes.js'
import { readElf } from './elf.js'
import { readMachO, readUniversal } from './mach-o.js'
import { readPe } from './pe.js'

// A Java class file has the magic of a universal binary, followed by a version of at least this.
const FIRST_JAVA_VERSION = 45

export function readImages(content: Buffer): Image[] {
  const file = new Bytes(content)
  const magic = content.toString('hex', 0, 4)
  if (magic === '7f454c46') return [readElf(file)]
  if (magic.startsWith('4d5a')) return [readPe(file)]
  if (magic === 'cffaedfe' || magic === 'cefaedfe') return [readMachO(file)]
  if ((magic === 'cafebabe' || magic === 'cafebabf') && file.u32BigEndian(4) < FIRST_JAVA_VERSION) {
    return readUniversal(file, magic === 'cafebabf')
  }
  if (content.toString('latin1', 0, 7) === '!<arch>') {
    throw new UnreadableBinary('is a static or import library, which .NET cannot load')
  }
  throw new UnreadableBinary(content.length === 0 ? 'is empty' : 'is not an ELF, PE or Mach-O library')
}

export function readLibrary(file: string): Image[] {
  if (!isFile(file)) fail(messages.unreadableLibrary('does not exist, or is a folder'), { file })
  try {
    return readImages(readFileSync(file))
  } catch (error) {
    if (error instanceof UnreadableBinary) fail(messages.unreadableLibrary(error.message), { file })
    throw error
  }
}
