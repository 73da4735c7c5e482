// Changes a table in SQLite, which for most changes means building a new one.
import type { TableSchema } from '../schema/table-schema.ts'
import { createIndexes, createTable, foreignKey, indexName } from './ddl.ts'
import type { Dialect, Session } from './dialect.ts'
import type { Alteration, Cells } from './store.ts'

// SQLite cannot add a foreign key later, but does not mind one to a table yet to come.
function withForeignKeys(
  dialect: Dialect,
  table: TableSchema,
  extra: string[] = [],
): string {
  const keys = Object.entries(table.columns).flatMap((it) => foreignKey(dialect, ...it))
  return createTable(dialect, table, [...extra, ...keys])
}

export async function createTables(
  session: Session,
  tables: TableSchema[],
): Promise<void> {
  for (const table of tables) {
    await session.execute(withForeignKeys(session.dialect, table))
    for (const sql of createIndexes(session.dialect, table)) await session.execute(sql)
  }
}

export async function alterTable(
  session: Session,
  alteration: Alteration,
): Promise<void> {
  const { dialect, execute } = session
  const { quote } = dialect
  const { before, after, renamed } = alteration
  for (const name of Object.keys(before.columns)) {
    const index = indexName(before, name)
    if (index) await execute(`DROP INDEX IF EXISTS ${quote(index)}`)
  }

  const alter = `ALTER TABLE ${quote(before.name)} RENAME`
  if (renamed) await execute(`${alter} ${quote(renamed.from)} TO ${quote(renamed.to)}`)
  else if (before.name !== after.name) await execute(`${alter} TO ${quote(after.name)}`)
  else await rebuild(session, before, after)

  for (const statement of createIndexes(dialect, after)) await execute(statement)
}

async function rebuild(
  { dialect, execute }: Session,
  before: TableSchema,
  after: TableSchema,
): Promise<void> {
  const { quote } = dialect
  const { name } = before
  const table = quote(name)
  const draft = quote(`${name}.new`)
  const [{ foreign_keys }] = await execute('PRAGMA foreign_keys')
  if (foreign_keys) throw new Error(`Alter ${name} in a 'schema' transaction`)
  const parts = await execute('SELECT type, sql FROM sqlite_schema WHERE tbl_name = ?', [
    name,
  ])
  refuseToLose(name, String(parts.find(({ type }) => type === 'table')?.sql))

  // Columns that other programs added are none of our business, so they come along.
  const present = await execute('SELECT * FROM pragma_table_info(?)', [name])
  const theirs = present.filter((it) => !Object.hasOwn(before.columns, String(it.name)))
  const pointers = await execute('SELECT * FROM pragma_foreign_key_list(?)', [name])
  if (theirs.some((it) => pointers.some(({ from }) => from === it.name))) {
    throw new Error(`Altering ${name} would lose a foreign key. Do it in SQL.`)
  }
  const extra = theirs.map((it) => `${quote(String(it.name))} ${describe(it)}`)
  await execute(withForeignKeys(dialect, { ...after, name: `${name}.new` }, extra))

  const kept = present
    .filter((it) => theirs.includes(it) || Object.hasOwn(after.columns, String(it.name)))
    .map((it) => quote(String(it.name)))
    .join(', ')
  if (Object.values(after.columns).some(({ serial }) => serial)) {
    // Without its counter, the new table would give out the ids of deleted rows again.
    const copy =
      'INSERT INTO sqlite_sequence SELECT ?, seq FROM sqlite_sequence WHERE name = ?'
    await execute(copy, [`${name}.new`, name])
  }
  await execute(`INSERT INTO ${draft} (${kept}) SELECT ${kept} FROM ${table}`)
  await execute(`DROP TABLE ${table}`)

  // The old kind of rename does not inspect views, which for a moment have no table.
  await execute('PRAGMA legacy_alter_table = ON')
  await execute(`ALTER TABLE ${draft} RENAME TO ${table}`).finally(() =>
    execute('PRAGMA legacy_alter_table = OFF'),
  )
  for (const { type, sql } of parts) {
    if (type !== 'table' && sql) await execute(String(sql))
  }
}

function describe({ type, notnull, dflt_value }: Cells): string {
  const fallback = dflt_value === null ? '' : ` DEFAULT (${dflt_value})`
  return `${type}${notnull ? ' NOT NULL' : ''}${fallback}`
}

function refuseToLose(table: string, definition: string): void {
  const unquoted = definition.replace(/(['"`]).*?\1/gs, '')
  const [clause] = /\b(CHECK|COLLATE|UNIQUE|AS|WITHOUT|STRICT)\b/i.exec(unquoted) ?? []
  if (clause) throw new Error(`Altering ${table} would lose its ${clause}. Do it in SQL.`)
}
