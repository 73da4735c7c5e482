import { expect, onTestFinished, test } from 'vitest'
import { MIGRATIONS, models } from '#attempt/models.ts'
import { SchemaEditor } from '../../chapters/31-history/src/migrations/editor.ts'
import { loadMigrations } from '../../chapters/31-history/src/migrations/files.ts'
import { Migrations } from '../../chapters/31-history/src/migrations/history.ts'
import { connect, internalsOf } from '../../chapters/31-history/src/orm/connect.ts'
import { field } from '../../chapters/31-history/src/schema/fields.ts'

const NAMES = ['0001-members', '0002-loans', '0003-email', '0004-films']
const VILLAGE = `
  CREATE TABLE members (
    id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, phone TEXT);
  CREATE TABLE loans (
    id INTEGER PRIMARY KEY AUTOINCREMENT, book TEXT NOT NULL,
    days INTEGER NOT NULL DEFAULT 14, member_id INTEGER NOT NULL,
    FOREIGN KEY (member_id) REFERENCES members (id) ON DELETE CASCADE);
  CREATE INDEX "loans.member_id.index" ON loans (member_id);
  INSERT INTO members VALUES (1, 'Ana', '555 0100');
  INSERT INTO loans VALUES (1, 'Middlemarch', 14, 1)`

const migrations = await loadMigrations(MIGRATIONS)

async function open(script = '', applied = []) {
  const db = await connect('sqlite::memory:', models)
  onTestFinished(() => db.close())
  for (const statement of script.split(';').filter(Boolean)) await db.sql([statement])
  await db.sql`CREATE TABLE phyllo_migrations (name TEXT PRIMARY KEY, applied_at TEXT)`
  for (const name of applied) {
    await db.sql`INSERT INTO phyllo_migrations VALUES (${name}, ${new Date(0)})`
  }
  return db
}

function migrate(db) {
  const running = new Migrations(db, MIGRATIONS).up()
  return running.then(() => 'no error', String)
}

/** A line for each column, index and foreign key. */
async function schemaOf(db) {
  const rows = await db.sql`
    WITH t AS (SELECT name FROM sqlite_schema WHERE name IN ('members', 'loans'))
    SELECT t.name || '.' || c.name || ' ' || c.type || iif(c."notnull", ' NOT NULL', '')
      || coalesce(' DEFAULT ' || c.dflt_value, '') AS line
      FROM t, pragma_table_info(t.name) c
    UNION SELECT i.name FROM t, pragma_index_list(t.name) i
    UNION SELECT t.name || '.' || k."from" || ' ON DELETE ' || k.on_delete
      FROM t, pragma_foreign_key_list(t.name) k
    ORDER BY 1`
  return rows.map(({ line }) => line)
}

async function wanted() {
  const db = await open()
  await db.createTables()
  return schemaOf(db)
}

test("the team's databases still start", async () => {
  const db = await open('', NAMES)
  await db.createTables()
  const why = 'These databases remember all four migrations by name'
  expect(await migrate(db), why).toBe('no error')
})

test('a new database reaches what the models describe', async () => {
  const db = await open()
  const why = 'What does this migration expect to find, and what was left for it?'
  expect(await migrate(db), why).toBe('no error')
  expect(await schemaOf(db), 'createTables would make this').toEqual(await wanted())
})

test("so does the village's, with its loans", async () => {
  const db = await open(VILLAGE, NAMES.slice(0, 2))
  const why = 'The village still needs every step of 0003 and 0004'
  expect(await migrate(db), why).toBe('no error')
  expect(await schemaOf(db), why).toEqual(await wanted())
  expect(await db.loans.find(), 'Ana still has her book').toMatchObject([
    { title: 'Middlemarch', days: 14, member_id: 1 },
  ])
})

test('the first two migrations make what they made for the village', async () => {
  const [db, editor] = [await open(), new SchemaEditor()]
  for (const { up } of migrations.slice(0, 2)) editor.follow(up)
  await internalsOf(db).store.transaction(async (store) => {
    for (const step of editor.steps) await step(store)
  }, 'schema')
  const why = 'The same two migrations must give the same schema, defaults and all'
  expect(await schemaOf(db), why).toEqual(await schemaOf(await open(VILLAGE)))
})

test('a new field in a model changes no old migration', () => {
  const { fields } = models.members
  fields.birthday = field.date({ optional: true })
  onTestFinished(() => {
    delete fields.birthday
  })
  const editor = new SchemaEditor()
  editor.follow(migrations[0].up)
  const why = 'The migration that adds birthday would find it there already'
  expect(Object.keys(editor.tables.get('members').columns), why).not.toContain('birthday')
})
