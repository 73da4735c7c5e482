// What is asked only of a database server.
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import {
  belongsTo,
  connect,
  field,
  generateMigration,
  hasMany,
  Migrations,
  model,
} from '#chapter/src/index.ts'
import { temporaryFolder } from '../support/processes.ts'
import { failure, open, reach } from './open.ts'

export function server(store) {
  const notes = model({ n: field.int() })

  test('two processes that migrate at once run each migration once', async () => {
    const [url, folder] = [await store.newUrl(), temporaryFolder()]
    await generateMigration(folder, { notes })
    const up = async () => new Migrations(await reach(url, { notes }), folder).up()
    expect((await Promise.all([up(), up(), up()])).flat()).toEqual(['0001-changes'])
  })

  test('50,000 parents load with their children', async () => {
    const bare = { timestamps: false }
    const db = await open(store, {
      parents: model({ kids: hasMany('kids') }, bare),
      kids: model({ parent: belongsTo('parents') }, bare),
    })
    if (store.name === 'mysql') {
      await db.sql`INSERT INTO parents SELECT seq FROM seq_1_to_50000`
    } else await db.sql`INSERT INTO parents SELECT generate_series(1, 50000)`
    await db.sql`INSERT INTO kids (parent_id) SELECT id FROM parents`
    const parents = await db.parents.find({ include: { kids: true } })
    expect(parents.filter(({ id, kids }) => kids[0].parent_id === id)).toHaveLength(
      50_000,
    )
  })

  test('an integer past 2^53 is an error, and never rounded', async () => {
    const db = await open(store, { notes })
    await db.notes.create({ n: 1 })
    await db.sql`UPDATE notes SET n = 9007199254740993`
    await expect(db.notes.get(1)).rejects.toThrow(/notes\.n in row 1/)
  })

  test('a refused login names the server, and not the password', async () => {
    const url = Object.assign(new URL(await store.newUrl()), {
      username: 'nobody',
      password: 'hunter2',
    })
    const error = await failure(connect(url.href, {}))
    expect(error.message).toContain(url.host)
    expect(inspect(error)).not.toContain('hunter2')
  })
}
