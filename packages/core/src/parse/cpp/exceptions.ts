// Whether a method promises not to throw. libclang does not give the value of `noexcept(expression)`.
import { TARGETS } from '../../base/targets.js'
import { cppFunctions, ExceptionSpecification } from '../../clang/cpp.js'
import { CursorKind } from '../../clang/kinds.js'
import type { Cursor } from '../../clang/library.js'
import type { NativeMethod } from '../../model/classes.js'
import type { Reader } from '../reader.js'
import { spellType } from '../types.js'

const { EmptyThrow, Noexcept, Computed, Uninstantiated, NoThrowAttribute } = ExceptionSpecification

/** From C++17 on, a function's canonical type has a plain `noexcept` just where the expression is true. */
function hasNoexceptType({ clang }: Reader, cursor: Cursor): boolean {
  return cppFunctions(clang).typeExceptionSpecification(clang.canonical(clang.typeOf(cursor))) === Noexcept
}

/** An override without `noexcept` compiles only if the method may throw, and instantiates a template's expression. */
function askByOverriding(reader: Reader, cursor: Cursor, method: NativeMethod): void {
  const { clang, collected } = reader
  const type = clang.canonical(clang.typeOf(cursor))
  const parameters = method.signature.parameters.map((_, at) =>
    spellType(reader, clang.parameterType(type, at)),
  )
  const returns = spellType(reader, clang.resultType(type))
  const tail = `(${parameters.join(', ')})${method.constant ? ' const' : ''} ${method.qualifier ?? ''}`
  const head =
    method.role === 'conversion' ? `operator ${returns}${tail}` : `auto ${method.name}${tail} -> ${returns}`
  const owner = spellType(reader, clang.canonical(clang.typeOf(clang.parent(cursor))))
  // In Microsoft's dialect clang lets a laxer override pass, so only the type can tell.
  const guard = TARGETS[collected.rid].os === 'windows' ? 'static_assert(__cplusplus >= 201703L, ""); ' : ''
  collected.questions.push({
    declare: (name) =>
      `${guard}struct ${name}_of : ${owner} { ${head} override; }; typedef ${name}_of ${name};`,
    answer(typedef, probe) {
      const derived = clang.declarationOf(clang.canonical(clang.typedefTarget(typedef)))
      method.noexcept = probe.unit
        .children(derived)
        .filter(({ kind }) => kind === CursorKind.Method || kind === CursorKind.Conversion)
        .flatMap((override) => cppFunctions(clang).overridden(override))
        .some((base) => hasNoexceptType(probe, base))
    },
  })
}

/** Sets `noexcept`, at the latest when the probe has run. In doubt it is true, as such an override always compiles. */
export function readNoexcept(reader: Reader, cursor: Cursor, method: NativeMethod): void {
  const kind = cppFunctions(reader.clang).exceptionSpecification(cursor)
  if (kind !== Computed && kind !== Uninstantiated) {
    method.noexcept = kind === EmptyThrow || kind === Noexcept || kind === NoThrowAttribute
    return
  }
  method.noexcept = true
  const overridable = method.virtual && method.role !== 'destructor' && reader.collected.config.shim
  if (hasNoexceptType(reader, cursor)) return
  if (spellType(reader, reader.clang.typeOf(cursor)).endsWith(' noexcept(false)')) method.noexcept = false
  else if (overridable) askByOverriding(reader, cursor, method)
}
