// Prints single declarations of a plan, for tools that explain it.
import type { Language } from './base/files.js'
import * as csharpEnums from './emit/csharp/enums.js'
import * as csharpFunctions from './emit/csharp/functions.js'
import * as csharpRecords from './emit/csharp/records.js'
import * as csharpSyntax from './emit/csharp/syntax.js'
import * as csharpValues from './emit/csharp/values.js'
import * as fsharpFunctions from './emit/fsharp/functions.js'
import * as fsharpRecords from './emit/fsharp/records.js'
import * as fsharpSyntax from './emit/fsharp/syntax.js'
import * as fsharpTypes from './emit/fsharp/types.js'
import * as fsharpValues from './emit/fsharp/values.js'
import { shortenNames } from './emit/shorten-names.js'
import { Writer } from './emit/writer.js'
import type { Plan, Planned } from './plan/plan.js'

const PRINTERS = {
  csharp: {
    ...csharpEnums,
    ...csharpFunctions,
    ...csharpRecords,
    ...csharpValues,
    ...csharpSyntax,
    root: 'global::',
  },
  fsharp: {
    ...fsharpTypes,
    ...fsharpFunctions,
    ...fsharpRecords,
    ...fsharpValues,
    ...fsharpSyntax,
    root: 'global.',
  },
} as const

/** The raw-layer code of everything with this native name. Empty if nothing has it. */
export function printDeclaration(plan: Plan, nativeName: string, language: Language): string {
  const printer = PRINTERS[language]
  const writer = new Writer()
  const print = <T extends Planned>(items: T[], write: (writer: Writer, plan: Plan, item: T) => void) => {
    for (const item of items) if (item.nativeName === nativeName) write(writer.gap(), plan, item)
  }
  print(plan.enums, printer.writeEnum)
  print(plan.records, printer.writeRecord)
  print(plan.constants, printer.writeConstant)
  print(plan.globals, printer.writeGlobal)
  print(plan.functions, printer.writeFunction)
  for (const callback of language === 'fsharp' ? plan.callbacks : []) {
    if (callback.name === nativeName)
      fsharpTypes.writeDelegate(writer.gap(), callback, fsharpSyntax.access(plan))
  }
  return writer.isEmpty
    ? ''
    : shortenNames(plan, String(writer), printer.root, printer.namespaceOf(plan)).code
}
