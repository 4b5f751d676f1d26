// Everything that is taken on trust from names and habits. Each use is listed in the report and in the wrapper's
// comment. That an argument is not kept after the call is the one standing assumption, and is not repeated there.
import type { Fact } from './contract.js'

export const ASSUMPTIONS = {
  /** `send(const void *data, size_t data_len)` */
  length: (length: string) => `'${length}' is its number of elements`,
  /** `Mesh::upload(const float *vertices, size_t byteCount)` */
  byteLength: (length: string) => `'${length}' is its size in bytes`,
  /** `sum(const int *begin, const int *end)` */
  range: (end: string) => `it runs up to '${end}'`,
  /** `compress(Bytef *dest, uLongf *destLen, …)` */
  capacity: (buffer: string) => `it holds the capacity of '${buffer}' when the call starts`,
  /** `puts(const char *text)` */
  terminated: () => 'it is text that ends at a NUL',
  /** `get_size(int *width, int *height)`, `draw(const rect *area)` */
  one: () => 'it points to one value',
  /** `get_Name(BSTR *name)` and `GetParent(IFoo **parent)`, with no marks */
  output: () => 'it is only written',
  /** `IFoo *CreateFoo(void)` */
  handedOver: () => 'the caller owns it',
  /** `Node Doc::root()`, where a `Node` has pointers and no destructor */
  view: (owners: string[]) => `it points into '${owners.join(`' and '`)}'`,
  /** `each(void (*visit)(void *), void *user_data)` */
  context: () => 'it is only handed on to the callback',
}

export const assumed = <T>(value: T, assumption: string): Fact<T> => ({
  value,
  evidence: 'assumed',
  assumption,
})
