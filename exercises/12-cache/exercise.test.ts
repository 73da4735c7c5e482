import { expect, onTestFinished, test, vi } from 'vitest'
import { cacheFor } from '#attempt/cache.ts'
import { App, negotiate } from '../../chapters/12-negotiation/src/index.ts'
import { BROWSER, clientFor } from '../../chapters/checks/support/sockets.ts'

const SCRIPT = { accept: 'text/csv' }

async function start() {
  const app = new App()
  const handled = vi.fn((_request, next) => next())
  app.use(cacheFor(60), handled)

  app.route(['GET', 'POST'], '/prices{.format}', (request) =>
    negotiate(request, [{ bun: 2 }], { html: () => '<h1>Prices</h1>' }),
  )
  app.get('/welcome', (request) => {
    const text = request.headers.get('accept-language') === 'fr' ? 'Bonjour' : 'Hello'
    const headers = { vary: 'Accept-Language' }
    return negotiate(request, text, { html: () => text, headers })
  })
  app.get('/hours', (request) => {
    const text = request.headers.get('x-branch') ?? 'All branches'
    return negotiate(request, text, { html: () => text, headers: { vary: 'x-branch' } })
  })

  const send = await clientFor(app)
  return { send, handled, get: (path, headers) => send.text(path, { headers }) }
}

test('a browser gets a page, even when a script came first', async () => {
  const { get } = await start()
  await get('/prices', SCRIPT)
  const why = 'The script asked for CSV. How did its request differ from this one?'
  expect(await get('/prices', BROWSER), why).toBe('<h1>Prices</h1>')
})

test('each version is made once, however the visitors take turns', async () => {
  const { get, handled } = await start()
  for (const headers of [SCRIPT, BROWSER, SCRIPT, BROWSER]) await get('/prices', headers)
  const why = 'There are two versions. Remember both, side by side'
  expect(handled, why).toHaveBeenCalledTimes(2)
})

test('each visitor is greeted in their own language and format', async () => {
  const { get } = await start()
  await get('/welcome', { ...BROWSER, 'accept-language': 'fr' })
  const english = await get('/welcome', { ...BROWSER, 'accept-language': 'en' })
  const why = 'Accept was the same both times. What does the response say it depends on?'
  expect(english, why).toBe('Hello')
  const csv = await get('/welcome', { ...SCRIPT, 'accept-language': 'fr' })
  expect(csv, 'This page depends on two headers at once').toBe('value\r\nBonjour\r\n')
})

test("a page may depend on a header of the app's own, or on its absence", async () => {
  const { get } = await start()
  for (const branch of ['Leeds', undefined, 'York']) {
    const page = await get('/hours', {
      ...BROWSER,
      ...(branch && { 'x-branch': branch }),
    })
    const why = 'No fixed list of headers is enough, and a missing one is a value too'
    expect(page, why).toBe(branch ?? 'All branches')
  }
})

test('headers that make no difference do not split the cache', async () => {
  const { get, handled } = await start()
  await get('/prices', { ...BROWSER, 'accept-language': 'fr', 'user-agent': 'One' })
  await get('/prices', { ...BROWSER, 'accept-language': 'en', 'user-agent': 'Two' })
  expect(handled, '/prices depends on Accept alone').toHaveBeenCalledTimes(1)
  await get('/prices.csv', BROWSER)
  await get('/prices.csv', SCRIPT)
  expect(handled, '/prices.csv depends on no header at all').toHaveBeenCalledTimes(2)
})

test('posts, errors and other queries still reach the app', async () => {
  const { send, handled } = await start()
  for (const path of ['/prices', '/prices?page=2', '/missing', '/missing'])
    await send(path)
  await send('/prices', { method: 'POST' })
  const why = 'As before, reuse only a 200, for a GET of the same path and query'
  expect(handled, why).toHaveBeenCalledTimes(5)
})

test('pages are still forgotten after the minute', async () => {
  const { send, handled } = await start()
  await send('/prices')
  vi.setSystemTime(Date.now() + 61_000)
  onTestFinished(() => void vi.useRealTimers())
  await send('/prices')
  expect(handled, 'The first answer is 61 seconds old').toHaveBeenCalledTimes(2)
})
