import { expect, test } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const CUSTOMERS = new Map([
  ['token-a', { id: 1, name: 'Ada' }],
  ['token-g', { id: 2, name: 'Grace' }],
])
const ADA = { customer: 'Ada', orders: ['baklava'] }
const GRACE = { customer: 'Grace', orders: ['börek'] }

/** `meanwhile` runs while the database is looking for Ada's orders. */
async function openBakery(meanwhile = async () => {}) {
  const log = []
  const database = {
    findCustomer: async (token) => CUSTOMERS.get(token),
    async listOrders(id) {
      if (id === 1) await meanwhile(visit)
      return id === 1 ? ADA.orders : GRACE.orders
    },
  }
  const send = await clientFor(createApp(database, (line) => log.push(line)))
  const visit = (token, path = '/orders') =>
    send(path, { headers: token ? { 'x-token': token } : {} })
  return { log, visit, ordersOf: async (token) => (await visit(token)).json() }
}

test('on a quiet day, everyone is who they are', async () => {
  const { log, ordersOf } = await openBakery()
  const why = 'This worked before: keep it working'
  expect(await ordersOf('token-a'), why).toEqual(ADA)
  expect(await ordersOf('token-g'), why).toEqual(GRACE)
  expect(log, why).toEqual(['Ada GET /orders 200', 'Grace GET /orders 200'])
})

test('Grace is served while Ada waits, and each sees her own name', async () => {
  let grace = null
  const { ordersOf } = await openBakery(async (visit) => {
    grace = await (await visit('token-g')).json()
  })
  const why = "Grace came and went during Ada's query. What did her visit change?"
  expect(await ordersOf('token-a'), why).toEqual(ADA)
  expect(grace, "Grace came during Ada's query").toEqual(GRACE)
})

test('the log names the right person on a busy day', async () => {
  const { log, visit } = await openBakery((visit) => visit('token-g', '/recipes'))
  await visit('token-a')
  const why = "Grace came and went during Ada's query. Who else asks who is signed in?"
  expect(log, why).toEqual(['Grace GET /recipes 404', 'Ada GET /orders 200'])
})

test('a stranger is turned away, and disturbs nobody', async () => {
  const statuses = []
  const { log, ordersOf } = await openBakery(async (visit) => {
    for (const token of [undefined, 'expired']) statuses.push((await visit(token)).status)
  })
  const why = "Two strangers came during Ada's query"
  expect(await ordersOf('token-a'), why).toEqual(ADA)
  expect(statuses, `${why}, and must not pass for her`).toEqual([401, 401])
  expect(log, 'A 401 is not logged').toEqual(['Ada GET /orders 200'])
})
