import { expect, test, vi } from 'vitest'
import { rateLimit } from '#attempt/rate-limit.ts'
import { App } from '../../chapters/05-middleware/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

/** Starts an API that allows `limit` requests a minute, and gives a way to call it. */
async function openApi(limit, handler = () => 'Hello') {
  let time = 0
  const app = new App()
  app.use(rateLimit({ limit, windowMs: 60_000, now: () => time }))
  app.get('/', handler)
  const send = await clientFor(app)
  return async (seconds, { key = 'ada', path = '/' } = {}) => {
    time = Math.round(seconds * 1000)
    const response = await send(path, { headers: key ? { 'X-API-Key': key } : {} })
    const wait = response.headers.get('retry-after')
    return response.status === 429 ? `429, wait ${wait}` : String(response.status)
  }
}

test('a request over the limit is refused before the handler', async () => {
  const handler = vi.fn(() => 'Hello')
  const at = await openApi(2, handler)
  const answers = [await at(0), await at(0), await at(0)]
  expect(answers, 'The limit is two a minute').toEqual(['200', '200', '429, wait 60'])
  expect(handler, 'To refuse a request, do not call next()').toHaveBeenCalledTimes(2)
})

test('each key has its own allowance, and the keyless share one', async () => {
  const at = await openApi(1)
  for (const key of ['ada', 'grace', 'constructor', null]) {
    const who = key ? `the key "${key}"` : 'no key'
    expect(await at(0, { key }), `The first request with ${who}`).toBe('200')
    expect(await at(0, { key }), `The second request with ${who}`).toBe('429, wait 60')
  }
})

test('a client that obeys Retry-After gets in', async () => {
  const at = await openApi(1)
  await at(0)
  expect(await at(30.7), 'After 29 s it would still be too early').toBe('429, wait 30')
  expect(await at(59.999), 'A wait of 0 means "retry now"').toBe('429, wait 1')
  const why = 'The first request is a full window old, and refused ones do not count'
  expect(await at(60), why).toBe('200')
})

test('the limit holds in any stretch of time', async () => {
  const at = await openApi(2)
  const answers = [await at(0), await at(50), await at(55), await at(60)]
  expect(answers, 'As in the task').toEqual(['200', '200', '429, wait 5', '200'])
  const why = 'With 50 s and 60 s, a request at 61 s would make three within a minute'
  expect(await at(61), why).toBe('429, wait 49')
})

test('a request counts even if it fails', async () => {
  const at = await openApi(1)
  expect(await at(0, { path: '/missing' }), 'Pass the answer on unchanged').toBe('404')
  expect(await at(0), 'The 404 used up the allowance').toBe('429, wait 60')
})

test('a request counts while it is still running', async () => {
  let meanwhile = null
  const handler = vi.fn(() => 'Hello')
  handler.mockImplementationOnce(async () => {
    meanwhile = await at(0)
    return 'Hello at last'
  })
  const at = await openApi(1, handler)
  await at(0)
  const why = 'This came while the first was in its handler. Count on the way in'
  expect(meanwhile, why).toBe('429, wait 60')
})

test('two limiters do not share their counts', async () => {
  const [first, second] = [await openApi(1), await openApi(1)]
  await first(0)
  expect(await second(0), 'Keep the counts inside rateLimit, not beside it').toBe('200')
})
