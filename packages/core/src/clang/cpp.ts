// The libclang functions that only C++ needs.
import { readCursor, type Clang, type Cursor, type Type } from './library.js'

export const CppCursorKind = { UsingDeclaration: 35, FinalAttribute: 404, Friend: 603 } as const

export const ExceptionSpecification = {
  EmptyThrow: 1,
  Noexcept: 4,
  Computed: 5,
  Uninstantiated: 7,
  NoThrowAttribute: 9,
} as const

function declare(clang: Clang) {
  const { lazy, ofCursor, ofType, CURSOR, TYPE } = clang.declare
  const getOverridden = lazy<[Cursor, BigUint64Array, Uint32Array], undefined>(
    'getOverriddenCursors',
    'void',
    [CURSOR, 'void *', 'void *'],
  )
  const disposeOverridden = lazy<[bigint], undefined>('disposeOverriddenCursors', 'void', ['uintptr_t'])
  const overloadCount = ofCursor('getNumOverloadedDecls', 'uint')
  const overload = lazy<[Cursor, number], Cursor>('getOverloadedDecl', CURSOR, [CURSOR, 'uint'])

  return {
    access: ofCursor('getCXXAccessSpecifier'),
    isVirtualBase: ofCursor('isVirtualBase'),
    isStatic: ofCursor('CXXMethod_isStatic'),
    isConst: ofCursor('CXXMethod_isConst'),
    isMutable: ofCursor('CXXField_isMutable'),
    isVirtual: ofCursor('CXXMethod_isVirtual'),
    isPure: ofCursor('CXXMethod_isPureVirtual'),
    isDefaulted: ofCursor('CXXMethod_isDefaulted'),
    exceptionSpecification: ofCursor('getCursorExceptionSpecificationType'),
    typeExceptionSpecification: ofType('getExceptionSpecificationType'),
    refQualifier: ofType('Type_getCXXRefQualifier'),
    /** The template, or the member of one, that a declaration was instantiated from. */
    pattern: ofCursor<Cursor>('getSpecializedCursorTemplate', CURSOR),
    templateArgumentCount: ofType('Type_getNumTemplateArguments'),
    templateArgument: lazy<[Type, number], Type>('Type_getTemplateArgumentAsType', TYPE, [TYPE, 'uint']),

    /** What a using-declaration names. */
    used(declaration: Cursor): Cursor[] {
      const set = clang.referenced(declaration)
      return Array.from({ length: overloadCount(set) }, (_, index) => overload(set, index))
    },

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
