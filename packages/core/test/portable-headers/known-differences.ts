// Where the portable headers knowingly differ from the real ones that the tests compare them with.
import type { Rid } from '../../src/base/targets.js'

/** These stay incomplete: programs only point at them. */
export const GLIBC_DIFFERENCES = [/^FILE$/, /^siginfo_t$/]

const INCOMPLETE = [
  /^(FILE|RPC_MESSAGE)$/,
  /^I(Rpc(Channel|Stub)Buffer|Enum(String|Unknown)|Malloc|Moniker|(Sequential)?Stream|Storage)$/,
  /^I(Record|Type)Info$/,
]

/** The targets follow Microsoft's compiler, runtime and SDK, where mingw-w64 follows GCC or goes its own way. */
const MICROSOFT = [
  // MSVC's is double.
  /^max_align_t$/,
  // MSVC's is int, mingw-w64's short.
  /^(atomic_)?u?int_fast16_t$|^U?INT_FAST16_M(IN|AX)$/,
  // Every C enum is int in Microsoft's ABI.
  /^memory_order$/,
  // The UCRT gives the struct a tag.
  /^_?lldiv_t(\.|$)/,
  // The UCRT's complex numbers are structs.
  /^_[FDL]complex$|^_C_\w+_complex(\.|$)/,
  // Equal values, which mingw-w64 writes with a U suffix.
  /^W(CHAR|INT)_M(IN|AX)$/,
  // The UCRT writes the hh and h modifiers.
  /^PRI.(8|16)$/,
  // mingw-w64 uses the bits of the x87 status word.
  /^FP_/,
  // The SDK has used the unsigned ADDRESS_FAMILY since Vista.
  /^sockaddr_(in|in6|storage)\.s\w+_family$/,
  // mingw-w64 numbers the families as bits, and knows only two.
  /^WINAPI_(FAMILY|PARTITION)/,
  // The current MIDL demands 500.
  /^__RPCNDR_H_VERSION__$/,
  // Missing from the headers that the comparison reads.
  /^(EOTHER|E_BOUNDS)$/,
  // From endian.h, which Windows lacks and Bindloom offers to headers configured on Linux.
  /_ENDIAN$|_ORDER$/,
]

const BY_TARGET: Partial<Record<Rid, RegExp[]>> = {
  // mingw-w64 aligns only the typedef.
  'win-x64': [/^_SETJMP_FLOAT128$/],
  'win-x86': [
    // mingw-w64 computes on the x87 stack, MSVC with SSE2.
    /^(float|double)_t$/,
    // Ours is SSIZE_T, a long, and mingw-w64's an int. The UCRT has none.
    /^ssize_t$/,
  ],
}

export const mingwDifferences = (rid: Rid): RegExp[] => [
  ...INCOMPLETE,
  ...MICROSOFT,
  ...(BY_TARGET[rid] ?? []),
]
