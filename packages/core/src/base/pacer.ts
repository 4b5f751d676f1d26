const SLICE_MILLISECONDS = 8

/**
 * Returns a function to await between small steps of synchronous work. Reading files that way is several times
 * faster than through the thread pool, and the pauses keep a dev server responsive.
 */
export function createPacer(): () => Promise<void> | undefined {
  let since = performance.now()
  return () => {
    if (performance.now() - since < SLICE_MILLISECONDS) return undefined
    return new Promise<void>((resolve) => setImmediate(resolve)).then(() => void (since = performance.now()))
  }
}
