// Counts plays in memory, so that many of them share one write.

/** Adds to the stored counts in one transaction. If it fails, it has added nothing. */
export type AddAll = (plays: [song: string, count: number][]) => Promise<void>

export interface Counter {
  played(song: string): void
  flush(): Promise<void>
}

export function createCounter(addAll: AddAll): Counter {
  const unsaved = new Map<string, number>()

  function played(song: string): void {
    unsaved.set(song, (unsaved.get(song) ?? 0) + 1)
  }

  async function flush(): Promise<void> {
    const batch = [...unsaved]
    if (batch.length === 0) return
    await addAll(batch)
    // Only now, so that a write that fails loses nothing.
    for (const [song] of batch) unsaved.delete(song)
  }

  return { played, flush }
}
