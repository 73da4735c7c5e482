// Creates and alters the tables of a document store.
import type { TableSchema } from '../schema/table-schema.ts'
import type { Documents } from './documents.ts'
import type { Alteration } from './store.ts'

export function createTables(data: Documents, tables: TableSchema[]): void {
  for (const { name, columns } of structuredClone(tables)) {
    const old = data.tables.get(name)
    if (!old) data.set(data.tables, name, { name, columns, serial: 0, rows: new Map() })
    // A column of an old table may have become unique. SQL would add an index here.
    for (const [column, { unique }] of Object.entries(old ? columns : {})) {
      const before = data.table(name)
      if (!unique || before.columns[column].unique) continue
      const after = {
        name,
        columns: { ...before.columns, [column]: { ...before.columns[column], unique } },
      }
      alterTable(data, { before, after })
    }
  }
}

export function alterTable(
  data: Documents,
  { before, after, renamed }: Alteration,
): void {
  const old = data.table(before.name)
  const gone = Object.keys(before.columns).filter((name) => !(name in after.columns))
  const without = <Value>(record: Record<string, Value>) =>
    Object.fromEntries(Object.entries(record).filter(([name]) => !gone.includes(name)))
  const blanks = Object.fromEntries(
    Object.keys(after.columns).map((name) => [name, null]),
  )

  const columns = { ...without(old.columns), ...structuredClone(after.columns) }
  const table = { name: after.name, columns, serial: old.serial, rows: new Map() }
  data.set(data.tables, before.name, undefined)
  data.set(data.tables, after.name, table)
  for (const other of [...data.tables.values()]) {
    const moved = structuredClone(other.columns)
    for (const { references } of Object.values(moved)) {
      if (references?.table !== before.name) continue
      references.table = after.name
      if (references.column === renamed?.from) references.column = renamed.to
    }
    data.set(data.tables, other.name, { ...other, columns: moved })
  }

  const rows = [...old.rows.values()].map((row) => ({
    ...blanks,
    ...without(row),
    ...(renamed && { [renamed.to]: row[renamed.from] }),
  }))
  data.check(table, data.change(table, rows, {}))
}
