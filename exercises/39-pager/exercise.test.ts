import { expect, onTestFinished, test } from 'vitest'
import { rowsOf } from '#attempt/pager.ts'
import {
  App,
  connect,
  field,
  model,
  resource,
} from '../../chapters/39-resources/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const START = 'https://api.example/notes'

const page = (ids, next = null) =>
  Response.json({ data: ids.map((id) => ({ id })), next })
const busy = (seconds) =>
  new Response('Slow down', {
    status: 429,
    headers: seconds ? { 'retry-after': seconds } : {},
  })

/** A client that gets these answers in turn, with no network, and notes what it does. */
function scripted(...answers) {
  const client = {
    requests: [],
    waits: [],
    async fetch(url, init) {
      client.requests.push(new Request(url, init))
      return answers.shift() ?? expect.fail(`There was no need to ask for ${url}`)
    },
    wait: async (milliseconds) => void client.waits.push(milliseconds),
  }
  return client
}

/** Gives the ids that came, and the error if there was one. Gives up after 20 rows. */
async function read(url, client) {
  const ids = []
  try {
    for await (const { id } of rowsOf(url, client)) if (ids.push(id) === 20) break
    return { ids }
  } catch (error) {
    return { ids, error }
  }
}

test.each([
  ['/notes?size=2', [1, 2, 3, 4, 5]],
  ['/notes/search?q=milk&sort=-id&size=2', [5, 3, 1]],
  ['/notes/search?q=caviar', []],
  ['/notes/page/2?size=2', [3, 4, 5]],
])('reads a real resource from %s onwards', async (path, ids) => {
  const db = await connect('sqlite::memory:', { notes: model({ text: field.string() }) })
  onTestFinished(() => db.close())
  await db.createTables()
  for (const text of ['milk', 'tea', 'milk', 'jam', 'milk'])
    await db.notes.create({ text })
  const app = new App()
  app.mount('/notes', resource(db.notes))
  const { url } = await clientFor(app)
  const why = 'Each page says where the next one is'
  expect(await read(url + path, { ...scripted(), fetch }), why).toEqual({ ids })
})

test('asks for JSON wherever next points, even past an empty page', async () => {
  const moved = 'https://archive.example/old?after=1'
  const client = scripted(page([1], moved), page([], '/older'), page([2]))
  expect(await read(START, client), 'Only a null next is the end').toEqual({
    ids: [1, 2],
  })
  const urls = client.requests.map(({ url }) => url)
  const why = 'A path is relative to the page that it came in'
  expect(urls, why).toEqual([START, moved, 'https://archive.example/older'])
  for (const { url, headers } of client.requests)
    expect(headers.get('accept'), `Accept, for ${url}`).toBe('application/json')
})

test('a page is requested only when a row from it is wanted', async () => {
  const client = scripted(page([1, 2], '/2'), page([3], '/3'), page([4]))
  const rows = rowsOf(START, client)
  for (const [taken, pages] of [0, 1, 1, 2].entries()) {
    if (taken > 0) await rows.next()
    expect(client.requests.length, `Requests made for ${taken} rows`).toBe(pages)
  }
})

test('after a 429 it waits, and tries the same page again', async () => {
  const client = scripted(
    busy('7'),
    busy('0'),
    page([1], '/2'),
    busy(),
    busy('soon'),
    page([], '/3'),
    busy('2.5'),
    busy('-1'),
    page([2]),
  )
  const why = 'Each page has three tries of its own'
  expect(await read(START, client), why).toEqual({ ids: [1, 2] })
  const units = 'Retry-After is in seconds. Without a usable one, wait a second'
  expect(client.waits, units).toEqual([7000, 0, 1000, 1000, 1000, 1000])
})

test('the third 429 is an error', async () => {
  const client = scripted(busy('1'), busy('1'), busy('1'), page([1]))
  const { error } = await read(START, client)
  expect(error?.status, 'Three tries in all, counting the first').toBe(429)
  expect(client.waits, 'After the last try there is nothing to wait for').toHaveLength(2)
})

test('a failure comes after the rows before it, and says where', async () => {
  const broken = new Response('<h1>Bad Gateway</h1>', { status: 502 })
  const { ids, error } = await read(START, scripted(page([1], '/notes?page=2'), broken))
  expect(ids, 'The first page was fine').toEqual([1])
  expect(error?.status, 'Look at the status before you parse the body').toBe(502)
  expect(error.message, 'Name the page that failed').toContain(`${START}?page=2`)
})

test('a single row is not a list', async () => {
  const row = Response.json({ data: { id: 1 }, next: null })
  const { error } = await read(`${START}/1`, scripted(row))
  expect(String(error), 'Name the URL that gave no list').toContain(`${START}/1`)
})

test('pages that go in a circle are an error', async () => {
  const client = scripted(page([1], '/2'), page([2], '/notes'), page([1]))
  const { ids, error } = await read(START, client)
  expect(ids, `/notes is ${START}, which has been read`).toEqual([1, 2])
  expect(String(error), 'Name the URL that came round again').toContain(START)
})
