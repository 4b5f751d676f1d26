// The libclang functions that only C++ needs.
import { readCursor, type Clang, type Cursor, type Type } from './library.js'

function declare(clang: Clang) {
  const { lazy, ofCursor, ofType, CURSOR, TYPE } = clang.declare
  const getOverridden = lazy<[Cursor, BigUint64Array, Uint32Array], undefined>(
    'getOverriddenCursors',
    'void',
    [CURSOR, 'void *', 'void *'],
  )
  const disposeOverridden = lazy<[bigint], undefined>('disposeOverriddenCursors', 'void', ['uintptr_t'])

  return {
    access: ofCursor('getCXXAccessSpecifier'),
    isVirtualBase: ofCursor('isVirtualBase'),
    isStatic: ofCursor('CXXMethod_isStatic'),
    isConst: ofCursor('CXXMethod_isConst'),
    isVirtual: ofCursor('CXXMethod_isVirtual'),
    isPure: ofCursor('CXXMethod_isPureVirtual'),
    isDefaulted: ofCursor('CXXMethod_isDefaulted'),
    templateArgumentCount: ofType('Type_getNumTemplateArguments'),
    templateArgument: lazy<[Type, number], Type>('Type_getTemplateArgumentAsType', TYPE, [TYPE, 'uint']),

    overridden(method: Cursor): Cursor[] {
      const list = new BigUint64Array(1)
      const count = new Uint32Array(1)
      getOverridden(method, list, count)
      const [address = 0n] = list
      const cursors = Array.from({ length: count[0] ?? 0 }, (_, index) => readCursor(address, index))
      if (address !== 0n) disposeOverridden(address)
      return cursors
    },
  }
}

export type ClangCpp = ReturnType<typeof declare>

const declared = new WeakMap<Clang, ClangCpp>()

export function cppFunctions(clang: Clang): ClangCpp {
  const functions = declared.get(clang) ?? declare(clang)
  declared.set(clang, functions)
  return functions
}
