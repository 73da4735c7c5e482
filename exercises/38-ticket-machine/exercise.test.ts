import { expect, test } from 'vitest'
import { pharmacy } from '#attempt/pharmacy.ts'
import { App } from '../../chapters/38-routers/src/index.ts'
import { clientFor, gate } from '../../chapters/checks/support/sockets.ts'

const NAMES = { a: 'Ana', b: 'Ben' }
const STAFF = { 'x-staff-key': 'mortar' }
const POST = { method: 'POST' }

/** /high-street and /main are one shop, and /station is another. */
async function open(nameOf = async (card) => NAMES[card]) {
  const app = new App()
  const highStreet = pharmacy({ staffKey: 'mortar', nameOf })
  app.mount('/high-street', highStreet)
  app.mount('/main', highStreet)
  app.mount('/station', pharmacy({ staffKey: 'pestle', nameOf }))
  const send = await clientFor(app)
  const take = (card, shop = '/high-street') =>
    send.json(`${shop}/tickets?card=${card}`, POST)
  return { send, take }
}

test('tickets count up, and need no staff key', async () => {
  const { take } = await open()
  const ana = { number: 1, card: 'a', name: 'Ana' }
  expect(await take('a'), 'Anyone with a card may take a ticket').toEqual(ana)
  const why = "Ana's request counted to 1. Where did it keep the count?"
  expect((await take('b')).number, why).toBe(2)
})

test.each(['/high-street/staff', '/high-street'])('staff work at %s', async (base) => {
  const { send, take } = await open()
  const call = () => send.json(`${base}/next`, { ...POST, headers: STAFF })
  const tickets = [await take('a'), await take('b')]
  const why = 'Staff must see the queue that the customers joined, in order'
  expect(await send.json(`${base}/waiting`, { headers: STAFF }), why).toEqual(tickets)
  expect([await call(), await call()], why).toEqual(tickets)
  expect((await take('a')).number, 'An empty queue does not reset the count').toBe(3)
})

test('nobody else may call a customer or see the queue', async () => {
  const { send } = await open()
  for (const base of ['/high-street/staff', '/high-street']) {
    const why = `Which middleware runs for a request that comes in by ${base}?`
    expect(await send.status(`${base}/next`, POST), why).toBe(403)
    expect(await send.status(`${base}/waiting`), why).toBe(403)
  }
})

test('customers who arrive together each get their own ticket', async () => {
  const [asked, answered] = [gate(), gate()]
  const { take } = await open(async (card) => {
    if (card === 'a') {
      asked.open()
      await answered.opened
    }
    return NAMES[card]
  })
  const ana = take('a')
  await Promise.race([asked.opened, ana])
  const ben = await take('b')
  answered.open()
  const why = "Ben came and went while Ana's name was looked up. What did they share?"
  expect([ben, await ana], why).toEqual([
    { number: 1, card: 'b', name: 'Ben' },
    { number: 2, card: 'a', name: 'Ana' },
  ])
})

test('each shop has one queue, however many addresses it has', async () => {
  const { take } = await open()
  await take('a')
  const apart = 'The station is another call of pharmacy(), with its own count'
  expect((await take('b', '/station')).number, apart).toBe(1)
  const together = '/main and /high-street are the same router, and so the same shop'
  expect((await take('b', '/main')).number, together).toBe(2)
})
