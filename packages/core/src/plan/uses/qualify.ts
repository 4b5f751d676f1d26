// Copies parts of a plan, with the names of its types and functions as another namespace must write them.
import { fullName } from '../names/full-names.js'
import type { Plan } from '../plan.js'

type Fields = Record<string, unknown>

/** An argument can be of the kind `callback` or `array` too, and has a name. */
const isNamedType = (part: Fields): boolean =>
  part.kind === 'record' ||
  part.kind === 'enum' ||
  (part.kind === 'array' && 'length' in part) ||
  (part.kind === 'callback' && 'convention' in part)

const isHandle = (part: Fields): boolean => 'storage' in part && 'safe' in part
const isDelegate = (part: Fields): boolean => 'native' in part && 'abort' in part
const isCallee = (part: Fields): boolean =>
  'distinctName' in part && 'parameters' in part && !('nativeName' in part)

/** What was one object stays one, since handles and slots are told apart by identity. Not for the native model. */
export function qualifier({ settings: { namespace, names }, api }: Plan): <T>(value: T) => T {
  const copies = new Map<object, unknown>()
  const full = (name: unknown) => fullName(namespace, String(name))

  function copyFields(part: Fields): Fields {
    const copy = Object.fromEntries(Object.entries(part).map(([key, each]) => [key, qualify(each)]))
    if (isNamedType(part) || isHandle(part) || isDelegate(part)) copy.name = full(part.name)
    if (isDelegate(part)) copy.owner ??= full(api?.names.callbacks)
    if (isCallee(part)) copy.owner ??= full(names.native)
    if (part.kind === 'object') copy.class = full(part.class)
    return copy
  }

  function copyOf(value: object): object {
    if (Array.isArray(value)) return value.map(qualify)
    if (value instanceof Set) return new Set([...value].map(qualify))
    if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, qualify(each)]))
    return copyFields(value as Fields)
  }

  function qualify<T>(value: T): T {
    if (typeof value !== 'object' || value === null) return value
    if (!copies.has(value)) copies.set(value, copyOf(value))
    return copies.get(value) as T
  }
  return qualify
}
