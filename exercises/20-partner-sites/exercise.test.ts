import { expect, test } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { clientFor, json } from '../../chapters/checks/support/sockets.ts'

// These names are only ever the text of an Origin header. Nothing connects to them.
const PARTNER = 'https://partner.example.com'
const SHOP = 'https://leeds.shops.partner.example.com'
const OUTSIDERS = [
  'https://other.example.com',
  'https://notpartner.example.com',
  'https://partner.example.com.other.example.com',
  'http://partner.example.com',
  'https://partner.example.com:8443',
  'null',
]
const KEY = 'the-test-key'

function orderOf(item, key, extra = {}) {
  const init = json({ item })
  return {
    ...init,
    headers: { ...init.headers, authorization: `Bearer ${key}`, ...extra },
  }
}

async function openApi() {
  const orders = []
  const send = await clientFor(createApp(KEY, (item) => orders.push(item)))
  return { orders, send, pageOn: (origin) => page(send, origin) }
}

/** Calls the API as a browser would. Gives the status, or why the page cannot have it. */
function page(send, origin) {
  const from = { origin, 'sec-fetch-site': 'cross-site' }
  const isReadable = ({ headers }) =>
    [origin, '*'].includes(headers.get('access-control-allow-origin'))
  const seen = (response) =>
    isReadable(response) ? response.status : `a ${response.status} that is hidden from it`

  async function order(item, key = KEY) {
    const needed = ['authorization', 'content-type']
    const headers = {
      ...from,
      'access-control-request-method': 'POST',
      'access-control-request-headers': needed.join(','),
    }
    const answer = await send('/orders', { method: 'OPTIONS', headers })
    if (!answer.ok) return `a preflight that got a ${answer.status}`
    if (!isReadable(answer)) return 'a preflight that does not allow its origin'
    const allowed = answer.headers.get('access-control-allow-headers') ?? ''
    const names = allowed.toLowerCase().split(/\s*,\s*/)
    // In a browser, * stands for every header but Authorization.
    if (names.includes('*')) names.push('content-type')
    const missing = needed.find((name) => !names.includes(name))
    if (missing) return `a preflight that does not allow ${missing}`
    return seen(await send('/orders', orderOf(item, key, from)))
  }
  const lookUp = async (item) => seen(await send(`/stock/${item}`, { headers: from }))
  return { order, lookUp }
}

test('curl is served as before, and an order needs the key', async () => {
  const { send, orders } = await openApi()
  const why = 'This worked before: keep it working'
  expect(await send.json('/stock/tea'), why).toEqual({ left: 40 })
  expect(await send.status('/orders', orderOf('tea', KEY)), why).toBe(201)
  expect(await send.status('/orders', orderOf('flour', 'old-key')), why).toBe(401)
  expect(orders, why).toEqual(['tea'])
})

test("the partner's pages can look up stock", async () => {
  const { send, pageOn } = await openApi()
  for (const origin of [PARTNER, SHOP]) {
    expect(await pageOn(origin).lookUp('tea'), `${origin} is the partner's`).toBe(200)
  }
  const why = "Without Vary, a cache could give one site another site's answer"
  expect((await send('/stock/tea')).headers.get('vary') ?? '', why).toMatch(/origin/i)
})

test("the partner's pages can order", async () => {
  const { pageOn, orders } = await openApi()
  const why =
    'A browser asks first, with OPTIONS, no key, and the headers it wants to send'
  expect(await pageOn(SHOP).order('tea'), why).toBe(201)
  expect(orders, 'One order was sent').toEqual(['tea'])
})

test("the partner's pages can read a handler's errors", async () => {
  const partner = (await openApi()).pageOn(PARTNER)
  const why = 'A page needs permission to read an error, as for any other response'
  expect(await partner.lookUp('caviar'), why).toBe(404)
  expect(await partner.order('caviar'), why).toBe(422)
})

test("the partner's pages can tell that a key is wrong", async () => {
  const { pageOn, orders } = await openApi()
  const why = 'Which layer makes the 401, and which layers does it pass on its way out?'
  expect(await pageOn(PARTNER).order('tea', 'old-key'), why).toBe(401)
  expect(orders, 'The right origin does not replace the key').toEqual([])
})

test('sites outside the agreement can neither read nor order', async () => {
  const { send, pageOn, orders } = await openApi()
  for (const origin of OUTSIDERS) {
    const why = `${origin} is not in the agreement. Check scheme, port and whole labels`
    expect(await pageOn(origin).lookUp('tea'), why).toBe('a 200 that is hidden from it')
    await send('/orders', orderOf('tea', KEY, { origin }))
    expect(orders, why).toEqual([])
  }
})
