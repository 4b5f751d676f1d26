import { TARGETS, type Rid } from '@bindloom/core'
import { groupTargets } from '../native/by-target.js'
import type { TargetView } from '../native/fields.js'
import { count, table } from '../shell/text.js'

/** A field, or padding when it has no name. */
interface Span {
  name?: string
  type?: string
  bitOffset: number
  bits: number
}

export interface Layout {
  targets: Rid[]
  size: number
  align: number
  spans: Span[]
}

/** One for each group of targets that agree. */
export function layoutsOf(id: string, views: TargetView[]): Layout[] {
  const texts = views.flatMap((view) => {
    const layout = view.record(id)?.layout
    if (!layout) return []
    const { size, align } = layout
    return [[view.rid, JSON.stringify({ size, align, spans: spansOf(id, view, size) })] as const]
  })
  return groupTargets(texts).map(({ text, targets }) => ({
    targets,
    ...(JSON.parse(text) as Omit<Layout, 'targets'>),
  }))
}

function spansOf(id: string, view: TargetView, size: number): Span[] {
  const spans: Span[] = []
  const info = view.record(id)?.class
  // Both C++ ABIs start such a class with this pointer. The model may not say what its bases hold.
  let end = info?.traits.polymorphic ? TARGETS[view.rid].pointerSize * 8 : 0
  if (end > 0) spans.push({ name: '(vtable pointer)', bitOffset: 0, bits: end })
  const gap = info && info.bases.length > 0 ? '(padding or base class)' : undefined
  const padTo = (bitOffset: number) => {
    // The spare bits of a byte are shown apart from whole bytes.
    for (const stop of [Math.min(bitOffset, Math.ceil(end / 8) * 8), bitOffset]) {
      if (stop > end) spans.push({ name: gap, bitOffset: end, bits: stop - end })
      end = Math.max(end, stop)
    }
  }
  for (const { name, spelling, bitOffset, bits } of view
    .fields(id)
    .sort((a, b) => a.bitOffset - b.bitOffset)) {
    padTo(bitOffset)
    spans.push({ name, type: spelling.replace(/\((unnamed|anonymous) .*\)/, '{...}'), bitOffset, bits })
    end = Math.max(end, bitOffset + bits)
  }
  padTo(size * 8)
  return spans
}

export function describeLayout({ targets, size, align, spans }: Layout): string[] {
  const rows = spans.map(({ name = '(padding)', type = '', bitOffset, bits }) => {
    const whole = bitOffset % 8 === 0 && bits % 8 === 0
    const offset = whole ? `${bitOffset / 8}` : `${Math.floor(bitOffset / 8)}:${bitOffset % 8}`
    return [offset, whole ? count(bits / 8, 'byte') : count(bits, 'bit'), name, type]
  })
  return [`${targets.join(', ')}: size ${size}, align ${align}`, ...table(rows)]
}
