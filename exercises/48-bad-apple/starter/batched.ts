// Lets many callers share one write, and gives each an answer of its own.
import { ConstraintError } from '../../../chapters/48-batches/src/stores/store.ts'

/** Stores all of the items or none, and gives a result for each, in the same order. */
export type SaveAll<Item, Result> = (items: Item[]) => Promise<Result[]>

export function batched<Item, Result>(
  saveAll: SaveAll<Item, Result>,
  largest: number,
): (item: Item) => Promise<Result> {
  return async (item) => (await saveAll([item]))[0]
}
