// A store that wraps another, and remembers the answers to its selects.
import type {
  Cells,
  Store,
  TableSchema,
} from '../../../chapters/10-orm/src/stores/store.ts'

export function cachedStore(inner: Store): Store {
  const tables = new Map<string, Map<string, Promise<Cells[]>>>()

  async function select(table: TableSchema, where: Cells): Promise<Cells[]> {
    const answers = tables.get(table.name) ?? new Map<string, Promise<Cells[]>>()
    tables.set(table.name, answers)

    const key = JSON.stringify(where)
    // Stored before any await, so that a write which overtakes it also removes it.
    const answer = answers.get(key) ?? inner.select(table, where)
    answers.set(key, answer)
    try {
      return structuredClone(await answer)
    } catch (error) {
      answers.delete(key)
      throw error
    }
  }

  /** Forgets after the write, since a select during it may still get the old rows. */
  function forgetAfter(table: TableSchema, write: Promise<Cells[]>): Promise<Cells[]> {
    return write.finally(() => tables.delete(table.name))
  }

  return {
    createTable: (table) => inner.createTable(table),
    insert: (table, row) => forgetAfter(table, inner.insert(table, row)),
    select,
    update: (table, ...rest) => forgetAfter(table, inner.update(table, ...rest)),
    delete: (table, where) => forgetAfter(table, inner.delete(table, where)),
    close: () => inner.close(),
  }
}
