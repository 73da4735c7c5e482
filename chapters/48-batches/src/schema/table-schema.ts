// What a database needs to know about a table. It is plain data, with no functions in it.
import type { Field } from './fields.ts'
import { type Kind, OPAQUE } from './kinds.ts'

/** What becomes of a row when the one that it refers to is deleted. */
export type OnDelete = 'cascade' | 'set null' | 'restrict'

export interface Column {
  kind: Kind
  optional?: boolean
  key?: boolean
  /** The database numbers the rows in this column. */
  serial?: boolean
  unique?: boolean
  index?: boolean
  default?: string | number | boolean
  references?: { table: string; column: string; onDelete: OnDelete }
}

export interface TableSchema {
  name: string
  columns: Record<string, Column>
}

export function toColumn({ kind, options }: Field): Column {
  const { optional, key, automatic, unique, index } = options
  const serial = automatic && kind === 'int'
  const isConstant = !OPAQUE.includes(kind) && typeof options.default !== 'function'
  const constant = isConstant && kind !== 'datetime' ? options.default : undefined
  const flags = Object.entries({ optional, key, serial, unique, index })
  const column: Column = { kind, ...Object.fromEntries(flags.filter(([, on]) => on)) }
  if (constant !== undefined && constant !== null) column.default = constant as string
  return column
}

export function keysOf(table: TableSchema): string[] {
  return Object.keys(table.columns).filter((name) => table.columns[name].key)
}

export function withPrefix(table: TableSchema, prefix: string): TableSchema {
  const copy = structuredClone(table)
  for (const { references } of Object.values(copy.columns)) {
    if (references) references.table = prefix + references.table
  }
  return { ...copy, name: prefix + table.name }
}
