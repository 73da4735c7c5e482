import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { field, model } from '#chapter/src/index.ts'
import { failure, open, reach, sqlite } from './contract/open.ts'
import { isolation, transactions } from './contract/transactions.ts'
import { gate } from './support/sockets.ts'

transactions(sqlite)
isolation(sqlite)

const notes = model({ text: field.string() })

test('the file changes at the commit, and not before', async () => {
  const url = await sqlite.newFileUrl()
  const isSaved = (word) => readFileSync(url.slice('sqlite:'.length)).includes(word)
  const db = await reach(url, { notes })
  await db.createTables()
  await db.transaction(async (tx) => {
    await tx.notes.create({ text: 'walnut' })
    expect(isSaved('walnut')).toBe(false)
  })
  await db.sql`UPDATE notes SET text = text || 's'`
  expect(isSaved('walnuts')).toBe(true)
})

test('a transaction that waits for somebody who waits for it is not a hang', async () => {
  const db = await open(sqlite, { notes })
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  const begun = gate()
  const outsider = begun.opened.then(() => db.notes.count())
  const stuck = failure(db.transaction(() => begun.open() ?? outsider))
  await vi.advanceTimersByTimeAsync(31_000)
  expect((await stuck).message).toMatch(/30 seconds/)
  expect(await db.notes.count()).toBe(0)
})
