// What only the compiler can say about a class.
import type { ClassTraits } from '../../model/classes.js'
import { integerQuestion } from '../probe.js'
import type { Reader } from '../reader.js'

const TRAITS: Record<keyof ClassTraits, string> = {
  polymorphic: '__is_polymorphic(T)',
  abstract: '__is_abstract(T)',
  final: '__is_final(T)',
  triviallyCopyable: '__is_trivially_copyable(T)',
  aggregate: '__is_aggregate(T)',
  // An explicit constructor does not pass an argument.
  copyable: '__is_convertible_to(const T &, T)',
  movable: '__is_convertible_to(T &&, T)',
  assignable: '__is_assignable(T &, const T &)',
  defaultConstructible: '__is_constructible(T)',
  destructible: 'sizeof(destroy<T>(0)) == 1',
}

// `__is_destructible` needs clang 16, and `requires` needs C++20.
const DESTROY =
  'template <class U> static char destroy(decltype(((U *)0)->~U()) *); template <class U> static int destroy(...);'

const NAMES = Object.keys(TRAITS) as (keyof ClassTraits)[]
const BITS = NAMES.map((name, index) => `(${TRAITS[name]}) << ${index}`).join(' | ')

export const noTraits = (): ClassTraits =>
  Object.fromEntries(NAMES.map((name) => [name, false])) as Record<keyof ClassTraits, boolean>

/** Fills in `traits` when the probe has run. */
export function askTraits(reader: Reader, type: string, traits: ClassTraits): void {
  reader.collected.questions.push({
    ...integerQuestion('', (bits) =>
      NAMES.forEach((name, index) => (traits[name] = ((bits >> BigInt(index)) & 1n) === 1n)),
    ),
    declare: (name) =>
      `template <class T> struct ${name}_of { ${DESTROY} static const int bits = ${BITS}; }; static const int ${name} = ${name}_of<${type}>::bits;`,
  })
}
