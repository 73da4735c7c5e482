// Tempting, and wrong: one bad item costs a write for every item that came with it.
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
      for (const entry of batch) await attempt([entry])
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
