import { expect, onTestFinished, test } from 'vitest'
import { models, posts } from '#attempt/posts.ts'
import { App, connect } from '../../chapters/40-writes/src/index.ts'
import { clientFor, json } from '../../chapters/checks/support/sockets.ts'

/** Post 1 is Ada's, and post 2 is Bo's. */
async function open() {
  const db = await connect('sqlite::memory:', models)
  onTestFinished(() => db.close())
  await db.createTables()
  for (const name of ['ada', 'bo']) {
    await db.users.create({ name })
    await db.posts.create({ title: 'Hello', author_id: name })
  }
  const app = new App()
  app.mount('/posts', posts(db))
  const send = await clientFor(app)
  function ask(user, line, body) {
    const [method, path] = line.split(' ')
    const init = body ? json(body, method) : { method, headers: {} }
    if (user) init.headers['x-user'] = user
    return send(path, init)
  }
  async function refusesBo(line, body, why) {
    const before = await db.posts.find()
    const { status } = await ask('bo', line, body)
    expect(await db.posts.find(), `${line}: ${why}`).toEqual(before)
    expect([403, 404, 422], `${line} should be refused`).toContain(status)
  }
  return { db, ask, refusesBo }
}

test('everybody reads, and writing takes a login', async () => {
  const { ask } = await open()
  for (const user of [null, 'bo']) {
    const { data } = await (await ask(user, 'GET /posts')).json()
    expect(data, `What ${user ?? 'a visitor'} can read`).toHaveLength(2)
    const { status } = await ask(user, 'HEAD /posts/1')
    expect(status, 'HEAD is a read too').toBe(200)
  }
  const { status } = await ask(null, 'PUT /posts', { id: 1, title: 'x' })
  expect(status, 'Nobody is logged in').toBe(401)
})

test('an author creates, edits and deletes', async () => {
  const { db, ask } = await open()
  const created = await ask('bo', 'POST /posts', { title: 'New', author_id: 'bo' })
  expect(created.status, 'Bo may sign with his own name').toBe(201)
  const { data } = await (await ask('bo', 'GET /posts/3/edit')).json()
  for (const line of ['PATCH /posts/3', 'PUT /posts']) {
    await ask('bo', line, { ...data, title: line })
    const why = `${line} must still take the whole of Bo's own post`
    expect(await db.posts.get(3), why).toMatchObject({ title: line, author_id: 'bo' })
  }
  expect((await ask('bo', 'DELETE /posts/3')).status, 'It is his to delete').toBe(204)
})

test("the website keeps Bo from Ada's post", async () => {
  const { refusesBo } = await open()
  await refusesBo('GET /posts/1/edit', null, 'the form is for the author')
  await refusesBo('POST /posts/1', { title: 'x' }, "this post is Ada's")
  await refusesBo('DELETE /posts/1', null, "this post is Ada's")
})

test("the phone app keeps Bo from Ada's post", async () => {
  const { refusesBo } = await open()
  for (const author_id of ['ada', 'bo']) {
    await refusesBo(
      'PUT /posts',
      { id: 1, title: 'x', author_id },
      'whose post was checked?',
    )
  }
})

test('the post that is checked is the post that is written', async () => {
  const { db, ask } = await open()
  await ask('bo', 'PATCH /posts/1', { id: 2, title: 'x' })
  const why = 'The path says 1, and the body says 2. Which does the action believe?'
  expect((await db.posts.get(1)).title, why).toBe('Hello')
})

test("Bo cannot put Ada's name on a post", async () => {
  const { refusesBo } = await open()
  const body = { title: 'x', author_id: 'ada' }
  await refusesBo('POST /posts', body, 'who chooses the author of a new post?')
  await refusesBo('PATCH /posts/2', body, "it is Bo's now, but whose is it afterwards?")
})

test("a copy of one's own post is fine, and a copy of another's is not", async () => {
  const { ask, refusesBo } = await open()
  const { data } = await (await ask('ada', 'GET /posts/1')).json()
  expect((await ask('ada', 'POST /posts', data)).status, 'Ada copies her own').toBe(201)
  await refusesBo('POST /posts', data, "the copy still has Ada's name on it")
})
