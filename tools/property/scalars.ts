import type { Scalar } from './sample.js'

const scalar = (spelling: string, values: Scalar['values'], bits = 0, declaration?: string): Scalar => ({
  kind: 'scalar',
  spelling,
  values,
  bits,
  declaration,
})

const integers = (bits: number, ...spellings: string[]) =>
  spellings.map((each) => scalar(each, 'integer', bits))

const enumeration = (name: string, bits: number, values: string, attribute = '') =>
  scalar(`enum ${name}`, 'either', bits, `enum ${attribute}${name} { ${values} };`)

export const FLOAT = scalar('float', 'float')
export const DOUBLE = scalar('double', 'float')

export const NARROW = [
  ...integers(8, 'signed char', 'unsigned char', 'int8_t', 'uint8_t'),
  ...integers(16, 'short', 'unsigned short'),
  ...integers(32, 'int', 'unsigned', 'int32_t', 'uint32_t'),
  scalar('char', 'either', 8),
  scalar('_Bool', 'bool', 1),
]

export const WIDE = [
  ...integers(32, 'long', 'unsigned long', 'size_t', 'ptrdiff_t'),
  ...integers(64, 'long long', 'unsigned long long', 'int64_t', 'uint64_t'),
]

export const OTHERS = [
  scalar('wchar_t', 'either'),
  scalar('void *', 'address'),
  scalar('const char *', 'address'),
  scalar('action', 'address', 0, 'typedef void (*action)(int);'),
  enumeration('positive', 32, 'NONE, SOME = 5'),
  enumeration('negative', 32, 'BELOW = -3, ABOVE = 3'),
  enumeration('tiny', 8, 'SMALLEST, LARGEST = 200', '__attribute__((packed)) '),
  enumeration('huge', 32, 'NEAR_BY, FAR_OFF = 0x100000000'),
]

export const SCALARS = [FLOAT, DOUBLE, ...NARROW, ...WIDE, ...OTHERS]
