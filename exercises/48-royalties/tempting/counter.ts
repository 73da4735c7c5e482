// Tempting, and wrong: an empty map does not mean that its plays have been stored yet.

/** Adds to the stored counts in one transaction. If it fails, it has added nothing. */
export type AddAll = (plays: [song: string, count: number][]) => Promise<void>

export interface Counter {
  played(song: string): void
  flush(): Promise<void>
}

export function createCounter(addAll: AddAll): Counter {
  const unsaved = new Map<string, number>()

  function add(song: string, count: number): void {
    unsaved.set(song, (unsaved.get(song) ?? 0) + count)
  }

  async function flush(): Promise<void> {
    const batch = [...unsaved]
    if (batch.length === 0) return
    unsaved.clear()
    try {
      await addAll(batch)
    } catch (error) {
      for (const [song, count] of batch) add(song, count)
      throw error
    }
  }

  return { played: (song) => add(song, 1), flush }
}
