// A store that wraps another, and remembers the answers to its selects.
import type {
  Cells,
  Store,
  TableSchema,
} from '../../../chapters/10-orm/src/stores/store.ts'

export function cachedStore(inner: Store): Store {
  return {
    createTable: (table) => inner.createTable(table),
    insert: (table, row) => inner.insert(table, row),
    select: (table, where) => inner.select(table, where),
    update: (table, where, changes) => inner.update(table, where, changes),
    delete: (table, where) => inner.delete(table, where),
    close: () => inner.close(),
  }
}
