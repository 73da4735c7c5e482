// Works out where a database that was made by createTables stands among the migrations.
import { withPrefix } from '../schema/table-schema.ts'
import type { Store } from '../stores/store.ts'
import { replay } from './editor.ts'
import type { Migration } from './files.ts'

/** The fewest migrations that would give the tables and columns that the database has. */
export async function alreadyApplied(
  store: Store,
  all: Migration[],
  prefix: string,
): Promise<Migration[]> {
  const stages = all.map((_, index) => [
    ...replay(all.slice(0, index + 1)).tables.values(),
  ])
  const namesIn = (tables: (typeof stages)[0]) =>
    tables.flatMap(({ name, columns }) =>
      Object.keys(columns).map((it) => `${name}.${it}`),
    )
  const known = new Set(stages.flatMap(namesIn))

  const present: string[] = []
  for (const table of new Set(stages.flat().map(({ name }) => name))) {
    const columns = await store.columnsOf(prefix + table)
    present.push(...columns.map((it) => `${table}.${it}`).filter((it) => known.has(it)))
  }

  const signature = present.sort().join()
  const index = stages.findIndex((tables) => namesIn(tables).sort().join() === signature)
  if (present.length === 0 || index === -1) return []
  // The tables are there, but may be from before an index was declared.
  await store.createTables(stages[index].map((table) => withPrefix(table, prefix)))
  return all.slice(0, index + 1)
}
