import { expect, onTestFinished, test, vi } from 'vitest'
import { coupons, findCodes } from '#attempt/coupons.ts'
import { App, connect } from '../../chapters/11-validation/src/index.ts'
import { clientFor, form } from '../../chapters/checks/support/sockets.ts'

async function start() {
  const db = await connect('sqlite::memory:', { coupons })
  onTestFinished(() => db.close())
  await db.createTables()
  const app = new App()
  app.post('/coupons', async (request) => db.coupons.create(await request.fields()))
  const send = await clientFor(app)
  return (fields) => send.json('/coupons', form({ code: 'FILO-2030', ...fields }))
}

/** Moves the calendar on, without a restart. */
function travelTo(day) {
  vi.setSystemTime(`${day}T12:00:00Z`)
  onTestFinished(() => void vi.useRealTimers())
}

test('good codes are accepted, one after another', async () => {
  const create = await start()
  for (const code of ['FILO-2030', 'TART-0010', 'BUNS-0002']) {
    const why = `${code} is fine by itself. What did the check keep from the code before?`
    expect((await create({ code })).errors, why).toBeUndefined()
  }
})

test('bad codes are refused', async () => {
  const create = await start()
  for (const code of ['filo-2030', 'FILO2030', 'FILO-20300', 'a FILO-2030']) {
    const { errors } = await create({ code })
    expect(errors?.code, `"${code}" is not a code`).toBeDefined()
  }
})

test('every code in a message is found', () => {
  const codes = findCodes('Neither FILO-2030 nor TART-0010 works!')
  const why = 'The check is not the only user of that regular expression'
  expect(codes, why).toEqual(['FILO-2030', 'TART-0010'])
  expect(findCodes('Thank you'), 'No codes is an empty list').toEqual([])
})

test('a coupon is issued on the day it is made', async () => {
  const create = await start()
  for (const day of ['2090-03-06', '2090-03-07']) {
    travelTo(day)
    const why = `It is ${day} now. When was the default worked out?`
    expect(await create(), why).toMatchObject({ issued: day })
  }
  const given = { issued: '2090-01-01' }
  expect(await create(given), "The sender's own day is kept").toMatchObject(given)
})

test('a coupon may expire today, but not yesterday', async () => {
  const create = await start()
  travelTo('2090-03-07')
  const past = await create({ expires: '2090-03-06' })
  const why = 'That was yesterday. Which day does this rule think it is?'
  expect(past.errors?.expires, why).toBeDefined()
  const last = await create({ expires: '2090-03-07' })
  expect(last.errors?.expires, 'Today is not in the past').toBeUndefined()
})
