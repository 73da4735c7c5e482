// Creates and changes tables on a database server, which can alter one in place.
import type { Column, TableSchema } from '../schema/table-schema.ts'
import { createIndexes, createTable, defineColumn, foreignKey, indexName } from './ddl.ts'
import type { Dialect, Session } from './dialect.ts'
import type { Alteration } from './store.ts'

/** The statements in which servers differ. */
export interface ServerSyntax {
  dropIndex(index: string, table: string): string
  redefine(dialect: Dialect, name: string, column: Column): string
}

function constraintName(
  { dialect }: Session,
  table: TableSchema,
  column: string,
): string {
  return dialect.quote(`${table.name}.${column}.fk`)
}

async function addForeignKeys(session: Session, table: TableSchema): Promise<void> {
  const { dialect, execute } = session
  for (const [name, column] of Object.entries(table.columns)) {
    for (const clause of foreignKey(dialect, name, column)) {
      const constraint = `CONSTRAINT ${constraintName(session, table, name)} ${clause}`
      await execute(`ALTER TABLE ${dialect.quote(table.name)} ADD ${constraint}`)
    }
  }
}

export function serverAlterations(
  syntax: ServerSyntax,
): Pick<Dialect, 'createTables' | 'alterTable'> {
  // A server refuses a reference to a table that is not there yet, so those come last.
  async function createTables(session: Session, tables: TableSchema[]): Promise<void> {
    const { dialect, execute } = session
    const made: TableSchema[] = []
    for (const table of tables) {
      if ((await execute(dialect.columnsOf, [table.name])).length === 0) made.push(table)
      await execute(createTable(dialect, table))
      for (const statement of createIndexes(dialect, table)) await execute(statement)
    }
    for (const table of made) await addForeignKeys(session, table)
  }

  /** Takes the index and the foreign key off what is changing, and puts them back after. */
  async function alterTable(
    session: Session,
    { before, after, renamed }: Alteration,
  ): Promise<void> {
    const { dialect, execute } = session
    const { quote } = dialect
    const alter = (clause: string) =>
      execute(`ALTER TABLE ${quote(before.name)} ${clause}`)
    const going = changing(before, after)
    const coming = changing(after, before)

    for (const [name, { references }] of Object.entries(going.columns)) {
      if (references) {
        await alter(`DROP CONSTRAINT IF EXISTS ${constraintName(session, before, name)}`)
      }
      const index = indexName(before, name)
      if (index) await execute(syntax.dropIndex(quote(index), quote(before.name)))
    }

    const [oldName] = Object.keys(going.columns)
    const [name] = Object.keys(coming.columns)
    if (before.name !== after.name) await alter(`RENAME TO ${quote(after.name)}`)
    else if (renamed)
      await alter(`RENAME COLUMN ${quote(renamed.from)} TO ${quote(renamed.to)}`)
    else if (name && oldName)
      await alter(syntax.redefine(dialect, name, after.columns[name]))
    else if (name)
      await alter(`ADD COLUMN ${defineColumn(dialect, name, after.columns[name])}`)
    else if (oldName) await alter(`DROP COLUMN ${quote(oldName)}`)

    for (const statement of createIndexes(dialect, coming)) await execute(statement)
    await addForeignKeys(session, coming)
  }

  return { createTables, alterTable }
}

/** The table with only the columns that the other lacks, or has differently. */
function changing(table: TableSchema, other: TableSchema): TableSchema {
  const columns = Object.entries(table.columns).filter(
    ([name, column]) =>
      table.name !== other.name ||
      JSON.stringify(column) !== JSON.stringify(other.columns[name]),
  )
  return { name: table.name, columns: Object.fromEntries(columns) }
}
