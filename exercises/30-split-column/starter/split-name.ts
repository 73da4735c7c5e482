// Splits a table's name column into a given name and a family name.
import {
  rowsOf,
  setColumn,
  withColumn,
} from '../../../chapters/30-alterations/src/migrations/column-steps.ts'
import {
  keysOf,
  type TableSchema,
} from '../../../chapters/30-alterations/src/schema/table-schema.ts'
import type { Store } from '../../../chapters/30-alterations/src/stores/store.ts'

/** Gives the table's new schema. */
export async function splitName(store: Store, before: TableSchema): Promise<TableSchema> {
  return before
}
