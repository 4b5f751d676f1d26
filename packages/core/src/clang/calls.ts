// How libclang's functions are called. Nearly all take and return small structs by value, and turning those
// into objects and back costs koffi ten times the call itself. The System V x64 ABI puts such an argument on
// the stack and such a result behind a hidden pointer, so there the same call can be made with integers alone.
import koffi, { type LibraryHandle } from 'koffi'

/** Addresses are integers, so that they can key a `Map`. */
export type Address = number | bigint

/** A cursor, a type or a source location, as its 64-bit words. */
export interface Words {
  kind: number
  xdata: number
  data0: Address
  data1: Address
  data2: Address
}

export type Spec = Parameters<typeof koffi.sizeof>[0]
type Native = (...args: unknown[]) => unknown

koffi.config({ sync_stack_size: 8 * 1024 * 1024 })

export const P = 'uintptr_t'
export const CURSOR = koffi.struct({ kind: 'int', xdata: 'int', data0: P, data1: P, data2: P })
export const TYPE = koffi.struct({ kind: 'int', data0: P, data1: P })
export const LOCATION = koffi.struct({ data0: P, data1: P, data2: 'uint' })
export const STRING = koffi.struct({ data: P, flags: 'uint' })

/** BINDLOOM_PLAIN_FFI takes the route of the other platforms, so that it can be tested on this one. */
const FLAT = process.arch === 'x64' && process.platform !== 'win32' && !process.env.BINDLOOM_PLAIN_FFI
const REGISTERS = 6
const HIGH = 2 ** 32

const result = new Uint32Array(new ArrayBuffer(32))
const wideResult = new BigUint64Array(result.buffer)
const resultAddress = Number(koffi.address(result.buffer))

function word(index: number): Address {
  const high = result[2 * index + 1] ?? 0
  return high < 2 ** 21 ? high * HIGH + (result[2 * index] ?? 0) : (wideResult[index] ?? 0)
}

// One shape for all three keeps the callers monomorphic.
const READERS = new Map<Spec, () => Words>([
  [
    CURSOR,
    () => ({ kind: result[0] ?? 0, xdata: result[1] ?? 0, data0: word(1), data1: word(2), data2: word(3) }),
  ],
  [TYPE, () => ({ kind: result[0] ?? 0, xdata: 0, data0: word(1), data1: word(2), data2: 0 })],
  [LOCATION, () => ({ kind: 0, xdata: 0, data0: word(0), data1: word(1), data2: result[4] ?? 0 })],
])

function bindFlat(library: LibraryHandle, name: string, returns: Spec, first: Spec, rest: Spec[]): Native {
  const read = READERS.get(returns)
  const registers = [...(read ? [P] : []), ...rest]
  const padding = Array<Spec>(REGISTERS - registers.length).fill('int')
  const call: Native = library.func(name, read ? 'void' : returns, [...registers, ...padding, P, P, P, P])
  if (first === LOCATION) {
    return (value, a = 0, b = 0, c = 0, d = 0) => {
      const { data0, data1, data2 } = value as Words
      return call(a, b, c, d, 0, 0, data0, data1, data2, 0)
    }
  }
  return (value, a = 0, b = 0, c = 0, d = 0) => {
    const { kind, xdata = 0, data0, data1, data2 = 0 } = value as Partial<Words> & Pick<Words, 'kind'>
    const head = xdata === 0 ? kind : (BigInt(xdata >>> 0) << 32n) + BigInt(kind)
    if (!read) return call(a, b, c, d, 0, 0, head, data0, data1, data2)
    call(resultAddress, a, b, c, d, 0, head, data0, data1, data2)
    return read()
  }
}

export function bind(library: LibraryHandle, name: string, returns: Spec, parameters: Spec[]): Native {
  const [first, ...rest] = parameters
  if (FLAT && first === STRING) {
    const call: Native = library.func(name, returns, [P, 'uint'])
    return (value) => call((value as { data: Address }).data, (value as { flags: number }).flags)
  }
  const flat =
    FLAT &&
    first !== undefined &&
    READERS.has(first) &&
    rest.length <= 4 &&
    !rest.some((each) => READERS.has(each))
  return flat ? bindFlat(library, name, returns, first, rest) : library.func(name, returns, parameters)
}

/**
 * A native visitor that passes each cursor to `visit` and goes on to the next sibling. libclang also passes a
 * parent cursor and client data, which every 64-bit ABI lets a callee ignore.
 */
export function registerVisitor(visit: (cursor: Words) => void): bigint {
  const CONTINUE = 1
  const register = (parameters: Spec[], callback: (...args: never[]) => number) =>
    koffi.register(callback, koffi.pointer(koffi.proto('int', parameters)))
  if (!FLAT) return register([CURSOR], (cursor: Words) => (visit(cursor), CONTINUE))
  return register([...Array<Spec>(REGISTERS).fill('int8_t'), P, P, P, P], (...args: Address[]) => {
    const [head = 0, data0 = 0, data1 = 0, data2 = 0] = args.slice(REGISTERS)
    const kind = typeof head === 'number' ? head % HIGH : Number(head % BigInt(HIGH))
    const xdata = typeof head === 'number' ? Math.floor(head / HIGH) : Number(head >> 32n)
    visit({ kind, xdata, data0, data1, data2 })
    return CONTINUE
  })
}
