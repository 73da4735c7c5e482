import { expect, onTestFinished, test } from 'vitest'
import { createSite, models } from '#attempt/site.ts'
import { connect } from '../../chapters/39-resources/src/index.ts'
import { BROWSER, clientFor } from '../../chapters/checks/support/sockets.ts'

const [ANA, BEN] = [1, 2]

/** Starts the site, and gives a way to visit it as a member. */
async function open() {
  const db = await connect('sqlite::memory:', models)
  onTestFinished(() => db.close())
  await db.createTables()
  await db.people.create({ name: 'Ana', email: 'ana@zoo.example' })
  await db.people.create({ name: 'Ben', email: 'ben@pub.example' })
  await db.people.create({ name: 'Cleo', email: 'accounts@bank.example' })
  await db.notes.create({ author_id: ANA, text: 'Dear diary' })
  await db.notes.create({ author_id: ANA, text: 'Soup recipe', published: true })
  await db.notes.create({ author_id: ANA, text: 'Old diary', archived: true })
  await db.notes.create({ author_id: BEN, text: 'Buy milk' })
  const site = createSite(db, ({ headers }) => Number(headers.get('x-member')))
  const send = await clientFor(site)
  return async (member, path, headers = {}) => {
    const response = await send(path, { headers: { ...headers, 'x-member': member } })
    return { status: response.status, text: await response.text() }
  }
}

const ids = ({ text }) => JSON.parse(text).data.map(({ id }) => id)

test('members list their own notes, and see their own address', async () => {
  const visit = await open()
  expect(ids(await visit(ANA, '/notes')), 'Hers, less the archived').toEqual([1, 2])
  expect(ids(await visit(ANA, '/notes?archived')), 'Only the archived').toEqual([3])
  expect(ids(await visit(BEN, '/notes/search?q=diary')), 'Ben has none').toEqual([])
  expect((await visit(ANA, '/me')).text, 'This is hers to see').toContain('ana@zoo')
})

test('members can open any note of their own', async () => {
  const visit = await open()
  expect((await visit(ANA, '/notes/1')).text, 'Ana wrote it').toContain('Dear diary')
  const why = 'An archived note is left out of lists, but it still exists'
  expect((await visit(ANA, '/notes/3')).text, why).toContain('Old diary')
})

test("somebody else's note does not exist", async () => {
  const visit = await open()
  for (const path of ['/notes/1', '/notes/1.csv', '/notes/2', '/notes/3?archived']) {
    const why = `Ben asked for ${path}. Anything but a 404 tells him that it is there`
    expect((await visit(BEN, path)).status, why).toBe(404)
  }
})

test('everyone is listed, with their published notes and no others', async () => {
  const visit = await open()
  const why = 'Members who have published nothing are listed too'
  expect(ids(await visit(BEN, '/people')), why).toEqual([1, 2, 3])
  for (const path of ['/people', '/people/1', '/people.json', '/people/1.xml']) {
    const { text } = await visit(BEN, path, BROWSER)
    expect(text, `${path} should have what Ana published`).toContain('Soup recipe')
    expect(text, `What keeps private notes out of ${path}?`).not.toMatch(/diary|milk/)
  }
})

test('no format has an email address in it', async () => {
  const visit = await open()
  for (const path of ['/people.json', '/people.csv', '/people/3.xml']) {
    const { text } = await visit(BEN, path, BROWSER)
    expect(text, `${path} should still work`).toContain('Cleo')
    expect(text, `Does ${path} go through the view?`).not.toContain('@bank')
  }
})

test('an address cannot be worked out by searching or sorting', async () => {
  const visit = await open()
  expect(ids(await visit(BEN, '/people/search?q=Cleo')), 'Names are public').toEqual([3])
  const found = ids(await visit(BEN, '/people/search?q=bank'))
  expect(found, 'A match gives the address away, even if it is not shown').toEqual([])
  const [up, down] = [
    await visit(BEN, '/people?sort=email'),
    await visit(BEN, '/people?sort=-email'),
  ]
  expect(up, 'The order of the rows says something about the addresses').toEqual(down)
})
