// Counts plays in memory, so that many of them share one write.

/** Adds to the stored counts in one transaction. If it fails, it has added nothing. */
export type AddAll = (plays: [song: string, count: number][]) => Promise<void>

export interface Counter {
  played(song: string): void
  flush(): Promise<void>
}

export function createCounter(addAll: AddAll): Counter {
  const unsaved = new Map<string, number>()
  let previous: Promise<unknown> = Promise.resolve()

  function played(song: string): void {
    unsaved.set(song, (unsaved.get(song) ?? 0) + 1)
  }

  async function write(): Promise<void> {
    const batch = [...unsaved]
    if (batch.length === 0) return
    await addAll(batch)
    // Take away only what was written. The song may have been played again since.
    for (const [song, count] of batch) {
      const left = (unsaved.get(song) ?? 0) - count
      if (left > 0) unsaved.set(song, left)
      else unsaved.delete(song)
    }
  }

  function flush(): Promise<void> {
    // What is still unsaved can only be known once the write before has ended.
    const result = previous.then(write)
    previous = result.catch(() => {})
    return result
  }

  return { played, flush }
}
