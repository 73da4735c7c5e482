import { expect, test } from 'vitest'
import { field, model } from '#chapter/src/index.ts'
import { keys } from './contract/fields.ts'
import { reach, sqlite } from './contract/open.ts'
import { needProgram, run } from './support/processes.ts'

keys(sqlite)

test('a key that could not work is refused', () => {
  const key = field.string({ key: true })
  expect(() => model({ a: key, b: key })).toThrow(/one key/)
  expect(() => model({ a: field.string({ key: true, optional: true }) })).toThrow(
    /required/,
  )
  expect(() => model({ id: field.int() })).toThrow(/"id"/)
})

test("a model sits on the sqlite3 shell's table, and never rounds its integers", async (context) => {
  const url = await sqlite.newFileUrl()
  const shell = (sql) =>
    run(needProgram(context, 'sqlite3'), [url.slice('sqlite:'.length), sql]).output
  shell(`CREATE TABLE books (number INTEGER PRIMARY KEY, sold INT, shelf TEXT DEFAULT 'new');
    INSERT INTO books VALUES (1, 5, 'top'), (2, 9007199254740993, 'top')`)
  const books = model(
    { number: field.serialKey(), sold: field.int() },
    { timestamps: false },
  )
  const db = await reach(url, { books })
  await db.createTables()
  await db.books.update(1, { sold: 6 })
  await db.books.create({ sold: 0 })
  await expect(db.books.get(2)).rejects.toThrow(/sold.*9007199254740993/)
  expect(shell('SELECT * FROM books')).toMatch(
    /^1\|6\|top\s+2\|9007199254740993\|top\s+3\|0\|new/,
  )
})
