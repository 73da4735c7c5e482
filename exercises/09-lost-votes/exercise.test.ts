import { expect, onTestFinished, test } from 'vitest'
import { addPastry, countVotes, createTables, vote } from '#attempt/poll.ts'
import { Sqlite } from '../../chapters/09-storage/src/index.ts'

async function open() {
  const db = await Sqlite.open('sqlite::memory:')
  onTestFinished(() => db.close())
  await createTables(db)
  await addPastry(db, 'baklava')
  await addPastry(db, 'strudel')
  return db
}

const statusOf = (voting) =>
  voting.then(
    () => 204,
    (error) => error.status ?? String(error),
  )

test('votes that come one at a time follow the rules', async () => {
  const db = await open()
  await vote(db, 'baklava', 'ada')
  await vote(db, 'baklava', 'ben')
  const other = 'Ada has a vote for each pastry'
  expect(await statusOf(vote(db, 'strudel', 'ada')), other).toBe(204)
  expect(await statusOf(vote(db, 'baklava', 'ada')), 'Ada has had this one').toBe(409)
  expect(await countVotes(db, 'baklava'), 'A refused vote must not count').toBe(2)
  expect(await countVotes(db, 'strudel'), 'Each pastry has its own count').toBe(1)
})

test('a vote for an unknown pastry is a 404, and leaves no trace', async () => {
  const db = await open()
  expect(await statusOf(vote(db, 'scone', 'ada')), 'There is no scone').toBe(404)
  await addPastry(db, 'scone')
  const why = 'Her first try was refused, so it must not have used up her vote'
  expect(await statusOf(vote(db, 'scone', 'ada')), why).toBe(204)
})

test('twenty people vote at once, and all are counted', async () => {
  const db = await open()
  await Promise.all(Array.from({ length: 20 }, (_, i) => vote(db, 'baklava', `fan ${i}`)))
  const why = 'All twenty were thanked. What can the others do while one of them awaits?'
  expect(await countVotes(db, 'baklava'), why).toBe(20)
})

test('a double click is one vote and one 409', async () => {
  const db = await open()
  const clicks = [vote(db, 'baklava', 'ada'), vote(db, 'baklava', 'ada')]
  const statuses = await Promise.all(clicks.map(statusOf))
  const why = 'Both clicks can look for a ballot before either has stored one'
  expect(statuses.sort(), why).toEqual([204, 409])
  expect(await countVotes(db, 'baklava'), 'The refused click must not count').toBe(1)
})
