import initSqlJs from 'sql.js'
import { expect, onTestFinished, test } from 'vitest'
import { connect } from '#chapter/src/index.ts'
import { Statements } from '#chapter/src/stores/statements.ts'

async function open() {
  const db = await connect('sqlite::memory:', {})
  onTestFinished(() => db.close())
  await db.sql`CREATE TABLE t (a UNIQUE)`
  return db
}

test('a statement in use is kept, and the longest unused is freed', async () => {
  const { Database } = await initSqlJs({ useOldExtensionFunctions: false })
  const database = new Database()
  onTestFinished(() => database.close())
  const statements = new Statements(database)
  const [busy, idle] = [statements.for("SELECT 'busy'"), statements.for("SELECT 'idle'")]
  for (let number = 0; number < 500; number += 1) {
    statements.for(`SELECT ${number}`)
    expect(statements.for("SELECT 'busy'")).toBe(busy)
  }
  expect(() => idle.step()).toThrow(/closed/)
})

test('a kept statement remembers no values, no failure and no old columns', async () => {
  const db = await open()
  const add = (value) => db.sql`INSERT INTO t (a) VALUES (${value})`
  await add(1)
  await expect(add(1)).rejects.toThrow(/UNIQUE/)
  await add(2)
  expect(await db.sql`SELECT * FROM t WHERE a = ${2}`).toEqual([{ a: 2 }])
  await db.sql`ALTER TABLE t ADD COLUMN b DEFAULT 'new'`
  expect(await db.sql`SELECT * FROM t WHERE a = ${1}`).toEqual([{ a: 1, b: 'new' }])
})

test('a huge integer is still refused, and a huge float is not', async () => {
  const db = await open()
  await expect(db.sql`SELECT 9007199254740993 AS n`).rejects.toThrow(/9007199254740993/)
  expect(await db.sql`SELECT 1e300 AS n, 9007199254740991 AS m`).toEqual([
    { n: 1e300, m: 2 ** 53 - 1 },
  ])
})
