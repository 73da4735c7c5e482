import { expect, onTestFinished, test, vi } from 'vitest'
import { openDraft, talks } from '#attempt/draft.ts'
import { connect } from '../../chapters/10-orm/src/index.ts'

const TALK = { title: 'Sockets', room: 'Cellar', recorded: true, day: '2030-05-01' }

async function open() {
  const db = await connect('sqlite::memory:', { talks })
  onTestFinished(() => db.close())
  await db.createTables()
  const { id } = await db.talks.create(TALK)
  const [ana, ben] = [await openDraft(db, id), await openDraft(db, id)]
  return { db, ana, ben, stored: () => db.talks.get(id) }
}

function edit(draft, changes) {
  Object.assign(draft.values, changes)
  return draft.save()
}

test("one person's edits are saved, even the empty ones", async () => {
  const { ana, stored } = await open()
  const changes = { room: '', recorded: false, day: null }
  await edit(ana, changes)
  const why = "'', false and null are edits like any other"
  expect(await stored(), why).toMatchObject({ ...TALK, ...changes })
})

test('edits to different fields both survive', async () => {
  const { ana, ben, stored } = await open()
  await edit(ana, { room: 'Great Hall' })
  await edit(ben, { title: 'TCP' })
  const why = 'Ben changed only the title. What did his save write?'
  expect(await stored(), why).toMatchObject({ title: 'TCP', room: 'Great Hall' })
})

test('they survive when both are saved at once', async () => {
  const { ana, ben, stored } = await open()
  await Promise.all([edit(ana, { room: 'Great Hall' }), edit(ben, { title: 'TCP' })])
  const why = 'Even a row that you read one await ago can be out of date'
  expect(await stored(), why).toMatchObject({ title: 'TCP', room: 'Great Hall' })
})

test('in the same field, the later save wins', async () => {
  const { ana, ben, stored } = await open()
  await edit(ana, { room: 'Great Hall' })
  await edit(ben, { room: 'Garden' })
  expect((await stored()).room, 'This time Ben did choose a room').toBe('Garden')
})

test('saving again undoes nothing', async () => {
  const { ana, ben, stored } = await open()
  await edit(ben, { room: 'Garden' })
  await edit(ana, { room: 'Great Hall', recorded: false })
  await edit(ben, { title: 'TCP' })
  await ben.save()
  const why = 'Ben has changed only the title since his first save'
  expect(await stored(), why).toMatchObject({
    title: 'TCP',
    room: 'Great Hall',
    recorded: false,
  })
})

test('changing a field back is an edit', async () => {
  const { ana, stored } = await open()
  await edit(ana, { room: 'Great Hall' })
  await edit(ana, { room: 'Cellar' })
  const why = 'It is what she opened, but it is not what she last saved'
  expect((await stored()).room, why).toBe('Cellar')
})

test('changing it back during the first save is an edit too', async () => {
  const { ana, stored } = await open()
  await Promise.all([edit(ana, { room: 'Great Hall' }), edit(ana, { room: 'Cellar' })])
  const why =
    'The second save began before the first had finished. What did it compare with?'
  expect((await stored()).room, why).toBe('Cellar')
})

test('what is typed during a save is not lost', async () => {
  const { ana, stored } = await open()
  const saving = edit(ana, { room: 'Great Hall' })
  ana.values.title = 'TCP'
  await saving
  await ana.save()
  const why = 'The title changed while the first save was under way, so it was not in it'
  expect((await stored()).title, why).toBe('TCP')
})

test('a deleted talk stays deleted', async () => {
  const { db, ben } = await open()
  await db.talks.delete(1)
  const error = await edit(ben, { title: 'TCP' }).catch((thrown) => thrown)
  const why = "What does a table's save do with an id that it cannot find?"
  expect(await db.talks.find(), why).toEqual([])
  expect(error?.status, 'Ben needs to hear that his edit went nowhere').toBe(404)
})

test('an edit whose save failed goes with the next one', async () => {
  const { db, ana, stored } = await open()
  vi.spyOn(db.talks, 'update').mockRejectedValueOnce(new Error('The disk is full'))
  await edit(ana, { room: 'Attic' }).catch(() => {})
  await ana.save()
  const why = 'The first save stored nothing, so the room is still an edit'
  expect((await stored()).room, why).toBe('Attic')
})
