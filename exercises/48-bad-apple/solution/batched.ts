// Lets many callers share one write, and gives each an answer of its own.
import { ConstraintError } from '../../../chapters/48-batches/src/stores/store.ts'

/** Stores all of the items or none, and gives a result for each, in the same order. */
export type SaveAll<Item, Result> = (items: Item[]) => Promise<Result[]>

interface Entry<Item, Result> {
  item: Item
  resolve(result: Result): void
  reject(error: unknown): void
}

export function batched<Item, Result>(
  saveAll: SaveAll<Item, Result>,
  largest: number,
): (item: Item) => Promise<Result> {
  const waiting: Entry<Item, Result>[] = []
  let isWorking = false

  async function attempt(batch: Entry<Item, Result>[]): Promise<void> {
    try {
      const results = await saveAll(batch.map((entry) => entry.item))
      for (const [index, entry] of batch.entries()) entry.resolve(results[index])
    } catch (error) {
      if (batch.length === 1 || !(error instanceof ConstraintError)) {
        for (const entry of batch) entry.reject(error)
        return
      }
      // In order, because of two items that clash, the earlier must win.
      const middle = Math.ceil(batch.length / 2)
      await attempt(batch.slice(0, middle))
      await attempt(batch.slice(middle))
    }
  }

  async function work(): Promise<void> {
    while (waiting.length > 0) await attempt(waiting.splice(0, largest))
    isWorking = false
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject })
      if (isWorking) return
      isWorking = true
      setImmediate(work)
    })
}
