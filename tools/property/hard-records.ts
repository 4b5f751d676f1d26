// Records that some compiler passes in a way that their layout does not suggest. Random ones meet these rarely.
import type { Aggregate, Member, Scalar } from './sample.js'
import { DOUBLE, FLOAT, SCALARS } from './scalars.js'

type Part = Scalar | Aggregate | Omit<Member, 'name'>

function scalar(spelling: string): Scalar {
  const found = SCALARS.find((each) => each.spelling === spelling)
  if (!found) throw new Error(`'${spelling}' is not among the scalars.`)
  return found
}

const [CHAR, SHORT, LONG, LONG_LONG] = [
  scalar('char'),
  scalar('short'),
  scalar('unsigned long'),
  scalar('long long'),
]

const record =
  (kind: Aggregate['kind']) =>
  (...parts: Part[]): Aggregate => ({
    kind,
    name: '',
    members: parts.map((part, index) => ({ name: `m${index}`, ...('kind' in part ? { type: part } : part) })),
  })

const [struct, union] = [record('struct'), record('union')]
const array = (type: Scalar, length: number): Part => ({ type, dimensions: [length] })

export const HARD_RECORDS: Aggregate[] = [
  struct(FLOAT, FLOAT),
  // System V: clang types a union's registers by one member, and loses what lies in that member's padding.
  union(struct(FLOAT, DOUBLE), array(FLOAT, 3)),
  union(struct(FLOAT, LONG_LONG), array(FLOAT, 2)),
  union(struct(LONG_LONG, FLOAT), array(DOUBLE, 2)),
  union(struct(FLOAT, DOUBLE), DOUBLE),
  // win-x86: a member of an odd size sends a result of 4 or 8 bytes through a hidden pointer.
  struct(array(CHAR, 3), CHAR),
  struct(array(SHORT, 3), SHORT),
  union(FLOAT, array(CHAR, 3)),
  // win-x86: an argument whose alignment is declared goes by pointer, even if that alignment is its natural one.
  { ...union(CHAR, DOUBLE), attribute: 'aligned(8)' },
  { ...struct(DOUBLE, FLOAT), attribute: 'aligned(2)' },
  // linux-arm: GCC aligns an argument by the declared type of its bitfields, packed or not.
  { ...struct({ type: LONG_LONG, width: 15 }), attribute: 'packed' },
  { ...struct(SHORT, { type: LONG_LONG, width: 46 }), pack: 4 },
  // Its storage is as wide as `long`.
  struct({ type: LONG, width: 8 }),
].map((each, index) => ({ ...each, name: `r${index}` }))
