// Tempting, and wrong: it checks the names first, as if nothing else could fail.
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

const PARTS = ['given_name', 'family_name']

/** Gives the table's new schema. */
export async function splitName(store: Store, before: TableSchema): Promise<TableSchema> {
  const [key] = keysOf(before)
  const rows = await rowsOf(store, before)
  const parts = rows.map((row) => partsOf(String(row.name), row[key]))

  let table = before
  for (const name of PARTS) {
    await store.transaction(
      (inner) => setColumn(inner, table, name, { kind: 'string' }, ''),
      'schema',
    )
    table = withColumn(table, name, { kind: 'string' })
  }
  for (const [index, row] of rows.entries()) {
    await store.update(table, { op: 'eq', column: key, value: row[key] }, parts[index])
  }

  const after = withColumn(table, 'name')
  await store.transaction((inner) => inner.alterTable({ before: table, after }), 'schema')
  return after
}

function partsOf(
  name: string,
  key: unknown,
): { given_name: string; family_name: string } {
  const words = name.trim().split(/\s+/)
  const family_name = words.pop() ?? ''
  if (words.length > 0) return { given_name: words.join(' '), family_name }
  throw new Error(`The name in row ${key} has fewer than two words. Correct it first.`)
}
