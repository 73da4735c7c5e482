import { expect, test } from 'vitest'
import { field, model } from '#chapter/src/index.ts'
import { indexes } from './contract/fields.ts'
import { open, sqlite } from './contract/open.ts'

indexes(sqlite)

test('the database has the index and the defaults', async () => {
  const notes = model(
    {
      n: field.int({ index: true }),
      text: field.string({ default: "it's" }),
      on: field.boolean({ default: true }),
    },
    { timestamps: false },
  )
  const db = await open(sqlite, { notes })
  const [plan] = await db.sql`EXPLAIN QUERY PLAN SELECT * FROM notes WHERE n = 1`
  expect(plan.detail).toContain('USING INDEX')
  await db.sql`INSERT INTO notes (n) VALUES (1)`
  expect(await db.notes.get(1)).toMatchObject({ text: "it's", on: true })
  expect(() => model({ data: field.json({ unique: true }) })).toThrow(/cannot be unique/)
})
