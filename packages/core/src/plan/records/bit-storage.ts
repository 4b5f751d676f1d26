// Chooses the integer fields that hold a run of adjacent bitfields. The positions of the bits are the
// compiler's; only the way to reach them is decided here.

export interface Bits {
  /** In bits, from the start of the record. */
  start: number
  width: number
  /** Of the declared type, in bytes. */
  size: number
}

export interface StorageUnit {
  offset: number
  size: number
}

/** Each field's declared type at its natural boundary, if that holds the field and stays within the bounds. */
function naturalUnits(run: Bits[], from: number, to: number): StorageUnit[] | undefined {
  let units: StorageUnit[] = []
  for (const { start, width, size } of run) {
    const offset = Math.floor(start / 8 / size) * size
    if (size > 8 || offset < from || offset + size > to || start + width > (offset + size) * 8)
      return undefined
    const covers = (outer: StorageUnit, inner: StorageUnit) =>
      outer.offset <= inner.offset && inner.offset + inner.size <= outer.offset + outer.size
    const unit = { offset, size }
    if (!units.some((each) => covers(each, unit)))
      units = [...units.filter((each) => !covers(unit, each)), unit]
  }
  return units
}

/**
 * The units lie within the bytes `from` to `to`. Those bounds are the neighbouring members, which a write to a
 * bitfield must not touch: another thread may own them.
 */
export function storageUnits(run: Bits[], from: number, to: number): StorageUnit[] {
  const natural = naturalUnits(run, from, to)
  if (natural) return natural
  const units: StorageUnit[] = []
  const end = Math.ceil(Math.max(...run.map(({ start, width }) => start + width)) / 8)
  for (let offset = Math.floor(Math.min(...run.map(({ start }) => start)) / 8); offset < end;) {
    const fitting = [1, 2, 4, 8].filter((size) => offset % size === 0 && offset + size <= to)
    const size = fitting.find((each) => offset + each >= end) ?? fitting.at(-1) ?? 1
    units.push({ offset, size })
    offset += size
  }
  return units
}

/** Where the bits of one field lie among the units. */
export function slicesOf(
  { start, width }: Bits,
  units: StorageUnit[],
): { unit: StorageUnit; shift: number; width: number; valueShift: number }[] {
  return units.flatMap((unit) => {
    const low = Math.max(start, unit.offset * 8)
    const high = Math.min(start + width, (unit.offset + unit.size) * 8)
    return low < high
      ? [{ unit, shift: low - unit.offset * 8, width: high - low, valueShift: low - start }]
      : []
  })
}
