// BL5xx: why a member of a C++ class or a COM interface is not bound.
import type { Reason } from './skips.js'

const reason = (code: Reason['code'], cause: string, text: string): Reason => ({ code, cause, text })
const SHIM = `Set 'shim', and 'native' to build it`
const WRAPPER = 'Call it from a free function in a header of your own, and bind that'

export const memberReasons = {
  /** `shimHelps` is false for a struct that stays plain data even with the shim. */
  inline: (shimHelps: boolean) =>
    reason(
      'BL501',
      'inline member',
      `is defined in the header, so the library has no symbol for it. ${shimHelps ? SHIM : `${WRAPPER} with 'shim'`}.`,
    ),
  lifetime: (what: 'constructor' | 'destructor', shimHelps: boolean) =>
    reason(
      'BL502',
      what,
      `is a ${what}, which only C++ can call. ${shimHelps ? `${SHIM}, or use the library's factory functions` : 'Set the fields instead'}.`,
    ),
  field: () => reason('BL503', 'field of a class', `is a field of a class that is not plain data. ${SHIM}.`),
  unknownSlot: (why: string) =>
    reason(
      'BL504',
      'vtable slot unknown',
      `is virtual, and only the compiler knows its place in the vtable: ${why}. ${SHIM}.`,
    ),
  unreachableBase: (base: string) =>
    reason(
      'BL505',
      'virtual base',
      `cannot be converted to its base '${base}', whose offset is not a constant. ${SHIM}.`,
    ),
  mingwResult: () =>
    reason(
      'BL506',
      'struct cannot be returned',
      `returns a struct from a thiscall member, which .NET cannot do as MinGW does on win-x86. ${SHIM}.`,
    ),
  comHelper: () =>
    reason(
      'BL510',
      'helper of a COM interface',
      `is a C++ convenience and not one of the interface's COM methods. Call those instead.`,
    ),
  noIid: (name: string) =>
    reason(
      'BL511',
      'no IID',
      `is not stated in the headers, so QueryInterface cannot ask for ${name}. Add the file that defines it to 'headers', or a header with DEFINE_GUID(IID_${name}, ...).`,
    ),
  notImplementable: (name: string) =>
    reason(
      'BL512',
      'cannot be implemented',
      `is not generated, because a slot of ${name} is not bound and native code could call it. Bind every method, or implement the interface in C++.`,
    ),
}
