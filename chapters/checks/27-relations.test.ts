import { expect, test } from 'vitest'
import { belongsTo, connect, hasMany, model } from '#chapter/src/index.ts'
import { open, reach, sqlite } from './contract/open.ts'
import { relations } from './contract/relations.ts'

relations(sqlite)

const family = () => ({
  parents: model(
    { children: hasMany('children', { always: true }) },
    { timestamps: false },
  ),
  children: model(
    { parent: belongsTo('parents', { always: true }) },
    { timestamps: false },
  ),
})

test('50,000 parents load with their children in two queries', async () => {
  let count = 0
  const db = await open(sqlite, family(), { log: () => ++count })
  await db.sql`WITH n(id) AS (SELECT 1 UNION SELECT id + 1 FROM n LIMIT 50000) INSERT INTO parents SELECT id FROM n`
  await db.sql`INSERT INTO children (parent_id) SELECT id FROM parents`
  count = 0
  const parents = await db.parents.find()
  expect([count, parents.length]).toEqual([2, 50_000])
  expect(parents.every(({ id, children }) => children[0].parent_id === id)).toBe(true)
})

test('an orphan is still refused after a save to disk', async () => {
  const db = await reach(await sqlite.newFileUrl(), family())
  await db.createTables()
  await db.sql`INSERT INTO parents VALUES (1)`
  await expect(db.sql`INSERT INTO children VALUES (1, 2)`).rejects.toThrow(/FOREIGN KEY/)
})

test.each([
  [{ parent: belongsTo('parnets') }, /children\.parent: no model is called "parnets"/],
  [{}, /parents\.children: children needs a belongsTo/],
  [{ a: belongsTo('parents'), b: belongsTo('parents') }, /foreignKey: a_id or b_id/],
  [{ a: belongsTo('parents', { onDelete: 'set null' }) }, /if optional/],
])(
  'a relation that is wrong or ambiguous is an error at connect: %#',
  async (declared, message) => {
    const models = { ...family(), children: model(declared) }
    await expect(connect('sqlite::memory:', models)).rejects.toThrow(message)
  },
)
