// SQL as MySQL and MariaDB speak it.
import type { Column } from '../schema/table-schema.ts'
import { defineColumn } from './ddl.ts'
import { type Dialect, enclose } from './dialect.ts'
import { serverAlterations } from './server-alter.ts'

const TYPES = {
  int: 'BIGINT',
  float: 'DOUBLE',
  boolean: 'BOOLEAN',
  date: 'DATE',
  datetime: 'DATETIME(3)',
  bytes: 'LONGBLOB',
}

export function toMysql(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('T', ' ').slice(0, -1)
  if (value instanceof Uint8Array) return Buffer.from(value)
  return typeof value === 'boolean' ? Number(value) : value
}

// By default 'a', 'A' and 'a ' are all equal. Each server has its own name for the cure,
// and each reads only the comment that is meant for it.
const EXACT =
  'CHARACTER SET utf8mb4 COLLATE /*M! utf8mb4_nopad_bin */ /*!80017 utf8mb4_0900_bin */'

function typeOf({ kind, key, unique, index }: Column): string {
  // Text of any length cannot be indexed.
  return (
    Reflect.get(TYPES, kind) ??
    `${key || unique || index ? 'VARCHAR(255)' : 'LONGTEXT'} ${EXACT}`
  )
}

export const mysqlDialect: Dialect = {
  quote: (name) => enclose('`', name),
  mark: () => '?',
  literal: (text) => enclose("'", text.replaceAll('\\', '\\\\')),
  typeOf,
  serial: 'BIGINT AUTO_INCREMENT PRIMARY KEY',
  direction: (descending) => (descending ? ' DESC' : ''),
  returning: false,
  noValues: '() VALUES ()',
  oneOf(column, values, bind, kind) {
    const list = bind(JSON.stringify(values.map(toMysql)))
    const columns = `COLUMNS (item ${typeOf({ kind })} PATH '$')`
    return `${column} IN (SELECT item FROM JSON_TABLE(${list}, '$[*]' ${columns}) AS list)`
  },
  contains: (column, mark) => `INSTR(LOWER(${column}), LOWER(${mark})) > 0`,
  columnsOf: `SELECT column_name AS name FROM information_schema.columns
    WHERE table_schema = DATABASE() AND table_name = ?`,
  ...serverAlterations({
    dropIndex: (index, table) => `DROP INDEX IF EXISTS ${index} ON ${table}`,
    redefine: (dialect, name, column) => `MODIFY ${defineColumn(dialect, name, column)}`,
  }),
}
