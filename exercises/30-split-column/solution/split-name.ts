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

const PARTS = ['given_name', 'family_name']

/** Gives the table's new schema. */
export function splitName(store: Store, before: TableSchema): Promise<TableSchema> {
  return store.transaction((inner) => split(inner, before), 'schema')
}

async function split(store: Store, before: TableSchema): Promise<TableSchema> {
  let table = before
  async function setParts(optional: boolean): Promise<void> {
    for (const name of PARTS) {
      await setColumn(store, table, name, { kind: 'string', optional })
      table = withColumn(table, name, { kind: 'string', optional })
    }
  }

  await setParts(true)
  const [key] = keysOf(table)
  for (const row of await rowsOf(store, table)) {
    const parts = partsOf(String(row.name), row[key])
    await store.update(table, { op: 'eq', column: key, value: row[key] }, parts)
  }
  await setParts(false)

  const after = withColumn(table, 'name')
  await store.alterTable({ before: table, after })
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
