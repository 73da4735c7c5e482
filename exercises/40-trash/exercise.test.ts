import { expect, onTestFinished, test } from 'vitest'
import { notebook, notes } from '#attempt/notebook.ts'
import { App, connect } from '../../chapters/40-writes/src/index.ts'
import { clientFor, json } from '../../chapters/checks/support/sockets.ts'

/** Ada has notes 1 and 2, and 3 in her trash. Bo has 4 in his. */
async function open() {
  const db = await connect('sqlite::memory:', { notes })
  onTestFinished(() => db.close())
  await db.createTables()
  await db.notes.create({ owner: 'ada', text: 'Milk' })
  await db.notes.create({ owner: 'ada', text: 'Eggs' })
  await db.notes.create({ owner: 'ada', text: 'Tea', trashed: true })
  await db.notes.create({ owner: 'bo', text: 'Jam', trashed: true })
  const app = new App()
  app.mount('/users/{user}', notebook(db))
  const send = await clientFor(app)
  function ask(line, body) {
    const [method, path] = line.split(' ')
    return send(`/users${path}`, body ? json(body, method) : { method })
  }
  const status = async (line, body) => (await ask(line, body)).status
  const ids = async (path) => (await send.json(`/users${path}`)).data?.map(({ id }) => id)
  return { db, ask, status, ids }
}

test('a deleted note goes to the trash, and can be restored', async () => {
  const { status, ids } = await open()
  expect(await status('DELETE /ada/notes/1'), 'Deleting answers as before').toBe(204)
  expect(await ids('/ada/trash'), "Ada's trash, without Bo's").toEqual([1, 3])
  expect(await ids('/ada/notes'), 'Trashed notes leave the list').toEqual([2])
  expect(await ids('/ada/notes/search?q=Milk'), 'They leave searches too').toEqual([])
  expect(await status('POST /ada/trash/1/restore'), 'Restoring has no body').toBe(204)
  expect(await ids('/ada/notes'), 'It comes back with the same id').toEqual([1, 2])
})

test('a form that deletes is sent back to the list', async () => {
  const { ask, ids } = await open()
  const { status, headers } = await ask('POST /ada/notes/1/delete')
  const why = 'After a 204, a browser would go on showing the deleted note'
  expect([status, headers.get('location')], why).toEqual([303, '/users/ada/notes'])
  expect(await ids('/ada/trash'), 'This route fills the trash too').toEqual([1, 3])
})

test('the trash can be read and emptied, but not written in', async () => {
  const { db, status } = await open()
  expect(await status('GET /ada/trash/3'), 'A trashed note can be read').toBe(200)
  for (const line of ['POST /ada/trash', 'PATCH /ada/trash/3']) {
    expect(await status(line, { text: 'x' }), `${line} should be left out`).toBe(405)
  }
  expect(await status('DELETE /ada/trash/3'), 'This one really deletes').toBe(204)
  expect(await db.notes.count(), 'The row should be gone').toBe(3)
})

test.each([
  [
    'a trashed note is not among the notes',
    ['GET /ada/notes/3', 'PATCH /ada/notes/3', 'DELETE /ada/notes/3'],
  ],
  [
    'a live note is not in the trash',
    ['DELETE /ada/trash/1', 'POST /ada/trash/1/restore'],
  ],
  [
    "Ada's notes are not at Bo's address",
    ['DELETE /bo/notes/1', 'DELETE /bo/trash/3', 'POST /bo/trash/3/restore'],
  ],
])('%s', async (_, lines) => {
  const { db, status } = await open()
  const before = await db.notes.find()
  for (const line of lines) {
    const body = line.startsWith('PATCH') ? { text: 'x' } : undefined
    const why = `${line}: does its handler keep to the scope?`
    expect(await status(line, body), why).toBe(404)
  }
  expect(await db.notes.find(), 'A 404 must change nothing').toEqual(before)
})

test('clients neither see nor set the flag', async () => {
  const { ask, status, ids } = await open()
  const { data } = await (await ask('POST /ada/notes', { text: 'Rice' })).json()
  expect(data, 'Keep the field hidden').not.toHaveProperty('trashed')
  await status('PATCH /ada/notes/1', { trashed: true })
  const why = 'Only deleting moves a note, and a new one starts among the notes'
  expect(await ids('/ada/notes'), why).toEqual([1, 2, 5])
})
