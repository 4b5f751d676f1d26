// What a header's text says about COM where the compiler does not see it: MIDL puts an interface's base and
// IID in the C++ half only, and DEFINE_GUID drops its value unless INITGUID is defined.

export interface ComFacts {
  /** Interfaces and coclasses, by unqualified name. */
  types: { name: string; base?: string; uuid?: string }[]
  /** Named GUIDs, such as `IID_IStream`. Values are in lower case, without braces. */
  guids: { name: string; value: string }[]
}
