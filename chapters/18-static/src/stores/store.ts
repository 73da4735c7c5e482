// What the ORM asks of a database. It speaks of tables and values, never of SQL.
import type { Fields } from '../schema/fields.ts'

export type TableSchema = { name: string; columns: Fields }
export type Cells = Record<string, unknown>

/** A `where` picks the rows that equal it. Each operation returns the rows it touched. */
export interface Store {
  createTable(table: TableSchema): Promise<unknown>
  insert(table: TableSchema, row: Cells): Promise<Cells[]>
  select(table: TableSchema, where: Cells): Promise<Cells[]>
  update(table: TableSchema, where: Cells, changes: Cells): Promise<Cells[]>
  delete(table: TableSchema, where: Cells): Promise<Cells[]>
  close(): Promise<void>
}
