// Opens a database, and gives it one table for each model.
import type { Model } from '../schema/model.ts'
import { sqlStore } from '../stores/sql-store.ts'
import { Sqlite } from '../stores/sqlite.ts'
import { Table } from './table.ts'

export type Database<Models extends Record<string, Model>> = {
  [Name in keyof Models]: Table<Models[Name]['fields']>
} & { createTables(): Promise<void>; close(): Promise<void> }

const RESERVED = ['createTables', 'close', 'transaction', 'sql']

export async function connect<Models extends Record<string, Model>>(
  url: string,
  models: Models,
): Promise<Database<Models>> {
  const clash = RESERVED.find((name) => name in models)
  if (clash) throw new Error(`"${clash}" is reserved. Give the table another name.`)

  const store = sqlStore(await Sqlite.open(url))
  const tables = Object.keys(models).map((name) => new Table(store, name, models[name]))
  return {
    ...Object.fromEntries(tables.map((table) => [table.schema.name, table])),
    async createTables() {
      for (const table of tables) await store.createTable(table.schema)
    },
    close: () => store.close(),
  } as Database<Models>
}
