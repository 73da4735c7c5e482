import { expect, test } from 'vitest'
import { field, model, tree } from '#chapter/src/index.ts'
import { everything } from './contract/everything.ts'
import { failure, open } from './contract/open.ts'
import { server } from './contract/server.ts'
import { isolation } from './contract/transactions.ts'
import { withServer } from './support/servers.ts'

function underStress(store) {
  isolation(store)

  test('two moves at once cannot make a circle between them', async () => {
    const { nodes } = await open(store, { nodes: model(tree('nodes')) })
    for (let round = 0; round < 3; round++) {
      const [a, b] = await Promise.all([nodes.create({}), nodes.create({})])
      const moves = await Promise.allSettled([
        nodes.update(a.id, { parent: b }),
        nodes.update(b.id, { parent: a }),
      ])
      expect(moves.map((move) => move.reason?.status ?? 200).sort()).toEqual([200, 422])
    }
  })

  test('a restart fails what is under way clearly, and the next request works', async () => {
    const db = await open(store, { notes: model({ n: field.int() }) })
    await Promise.all([1, 2, 3].map((n) => db.notes.create({ n })))
    const interrupted = await failure(
      db.transaction(async (tx) => {
        await tx.notes.create({ n: 4 })
        await store.stop()
      }),
    )
    expect(interrupted.message).toMatch(/^Cannot use \w+:\/\/127/)
    await expect(db.notes.count()).rejects.toThrow(/^Cannot use .*ECONNREFUSED/)
    await store.start()
    await db.notes.create({ n: 5 })
    expect(await db.notes.count()).toBe(4)
  }, 60_000)
}

withServer('postgres', underStress)

withServer('mysql', (store) => {
  everything(store)
  server(store)
  underStress(store)

  test('text too long for an index is refused, and never cut short', async () => {
    const db = await open(store, {
      notes: model({ text: field.string({ unique: true }) }),
    })
    const { errors } = await failure(db.notes.create({ text: 'x'.repeat(256) }))
    expect(errors).toEqual({ text: ['is too long for the database'] })
  })
})
