// For a long run: FUZZ=50 npm test migrations-agree.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { temporaryFolder } from '../../chapters/checks/support/processes.ts'
import {
  belongsTo,
  connect,
  field,
  generateMigration,
  Migrations,
  manyToMany,
  model,
} from '../src/index.ts'

const FUZZ = Number(process.env.FUZZ ?? 1)
const TABLES = ['cats', 'dogs', 'owls']
const SAMPLES = { string: "it's", int: 7, float: 0.5, boolean: true, date: '1980-06-17' }

// Each column is named for its kind, and can always be filled in a table of one row.
const column = fc.record({
  optional: fc.boolean(),
  unique: fc.boolean(),
  index: fc.boolean(),
  hasDefault: fc.boolean(),
})
const table = fc.record(
  {
    ...Object.fromEntries(Object.keys(SAMPLES).map((kind) => [kind, column])),
    friend: fc.tuple(
      fc.constantFrom(...TABLES),
      fc.constantFrom('cascade', 'set null', 'restrict'),
    ),
    likes: fc.constant(true),
  },
  { requiredKeys: [] },
)
const design = fc.record(Object.fromEntries(TABLES.map((name) => [name, table])), {
  requiredKeys: ['cats'],
})

function modelsOf(tables) {
  const modelOf = ({ friend, likes, ...columns }) => {
    const fields = Object.entries(columns).map(([kind, { hasDefault, ...options }]) => {
      const fallback = (hasDefault || !options.optional) && { default: SAMPLES[kind] }
      return [kind, field[kind]({ ...options, ...fallback })]
    })
    if (friend?.[0] in tables) {
      fields.push([
        'friend',
        belongsTo(friend[0], { optional: true, onDelete: friend[1] }),
      ])
    }
    if (likes) fields.push(['likes', manyToMany('cats')])
    return model(Object.fromEntries(fields))
  }
  return Object.fromEntries(
    Object.entries(tables).map(([name, it]) => [name, modelOf(it)]),
  )
}

/** The schema as SQLite itself reports it, whatever the order of the columns. */
async function schemaOf(db) {
  const rows = await db.sql`
    WITH t AS (SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'phyllo_*')
    SELECT t.name || '.' || c.name AS id, json_array(c.type, c."notnull", c.dflt_value, c.pk) AS facts FROM t, pragma_table_info(t.name) c
    UNION SELECT t.name || '.' || k."from", json_array(k."table", k."to", k.on_delete) FROM t, pragma_foreign_key_list(t.name) k
    UNION SELECT t.name || '.' || c.name, json_array(i.name, i."unique") FROM t, pragma_index_list(t.name) i, pragma_index_info(i.name) c`
  return rows.map(({ id, facts }) => `${id} ${facts}`)
}

async function created(models) {
  const db = await connect('sqlite::memory:', models)
  await db.createTables()
  return schemaOf(db).finally(db.close)
}

test(
  'up gives the schema that createTables would, and down the old one, with rows kept',
  async () => {
    const agree = fc.asyncProperty(design, design, async (old, next) => {
      const [folder, before, after] = [temporaryFolder(), modelsOf(old), modelsOf(next)]
      const [oldSchema, newSchema] = [await created(before), await created(after)]
      const db = await connect('sqlite::memory:', before)
      const migrations = new Migrations(db, folder)
      await generateMigration(folder, before)
      await migrations.up()
      expect(await schemaOf(db)).toEqual(oldSchema)

      const kept = Object.keys(old).filter((name) => name in next)
      const sharedOf = (name) =>
        Object.keys(SAMPLES).filter((it) => it in old[name] && it in next[name])
      for (const name of Object.keys(old)) {
        await db[name].create(
          Object.fromEntries(Object.entries(SAMPLES).filter(([it]) => it in old[name])),
        )
      }
      const rows = () =>
        Promise.all(
          kept.map((name) =>
            db.sql([`SELECT ${['id', 'created_at', ...sharedOf(name)]} FROM ${name}`]),
          ),
        )
      const original = await rows()

      const drop = oldSchema.flatMap((line) => [line.split(' ')[0], line.split('.')[0]])
      const path = await generateMigration(folder, after, { drop })
      await migrations.up()
      expect([await schemaOf(db), await rows()]).toEqual([newSchema, original])
      if (path) await migrations.down()
      expect([await schemaOf(db), await rows()]).toEqual([oldSchema, original])
      await db.close()
    })
    await fc.assert(agree, { seed: FUZZ, numRuns: 15 * FUZZ })
  },
  60_000 * FUZZ,
)
