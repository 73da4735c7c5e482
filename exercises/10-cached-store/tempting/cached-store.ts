// Tempting, and wrong: a slow select stores its old rows after a write has cleared up.
import type {
  Cells,
  Store,
  TableSchema,
} from '../../../chapters/10-orm/src/stores/store.ts'

export function cachedStore(inner: Store): Store {
  const tables = new Map<string, Map<string, Cells[]>>()

  async function select(table: TableSchema, where: Cells): Promise<Cells[]> {
    const key = JSON.stringify(where)
    const rows = tables.get(table.name)?.get(key) ?? (await inner.select(table, where))
    const answers = tables.get(table.name) ?? new Map<string, Cells[]>()
    tables.set(table.name, answers.set(key, rows))
    return structuredClone(rows)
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
