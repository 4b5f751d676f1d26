// The CLI's part of the catalogue of diagnostics, BL7xx.
import type { Message } from '@bindloom/core'

function entry(number: number, message: string): Message {
  return { code: `BL${number}`, message }
}

export const messages = {
  usage: (problem: string, command?: string) =>
    entry(700, `${problem} See 'bindloom ${command ? `${command} ` : ''}--help'.`),
  system: (problem: string) => entry(701, `${problem}. Check the path, its permissions and the free space.`),
  internal: (stack: string) => entry(702, `Bindloom has a fault; please report it.\n${stack}`),
  notAReport: () =>
    entry(703, 'This file is not a Bindloom report, so it was left alone. Give --report another path.'),
}
