import { expect, test } from 'vitest'
import { withReplica } from '#attempt/replica.ts'

/** A driver that answers everything with its own name, unless it is down. */
function pretendServer(name) {
  const server = {
    dialect: { name },
    asked: 0,
    isDown: false,
    isClosed: false,
    async query(sql, values) {
      server.asked += 1
      if (server.isDown) throw new Error(`${name} is down`)
      return { rows: [{ name, sql, values }], count: 0 }
    },
    async transaction(work, mode) {
      server.mode = mode
      return work(server.query)
    },
    async close() {
      if (server.isDown) throw new Error(`${name} is down`)
      server.isClosed = true
    },
  }
  return server
}

function setUp() {
  const [primary, replica] = [pretendServer('primary'), pretendServer('replica')]
  const clock = { time: 0 }
  const driver = withReplica(primary, replica, { lag: 1000, now: () => clock.time })
  async function readerAt(time) {
    clock.time = time
    return (await driver.query('SELECT')).rows[0].name
  }
  return { primary, replica, clock, driver, readerAt }
}

const failure = (promise) =>
  promise.then(
    () => 'no error',
    (error) => error.message,
  )

test('queries go to the replica', async () => {
  const { driver } = setUp()
  const { rows } = await driver.query('SELECT $1', [7])
  const why = 'The clock says 0, and nothing has been written'
  expect(rows, why).toEqual([{ name: 'replica', sql: 'SELECT $1', values: [7] }])
})

test('transactions go to the primary, with their mode', async () => {
  const { driver, primary } = setUp()
  const { rows } = await driver.transaction((run) => run('SELECT'), 'isolated')
  expect(rows[0].name, 'Even a read, if it is inside a transaction').toBe('primary')
  expect(primary.mode, 'Without its mode, it would not be isolated').toBe('isolated')
  expect(driver.dialect, 'sqlStore needs a dialect').toEqual(primary.dialect)
})

test('after a write, queries go to the primary for a while', async () => {
  const { driver, readerAt } = setUp()
  await driver.transaction((run) => run('INSERT'))
  expect(await readerAt(999), 'The replica may not have the row yet').toBe('primary')
  const why = 'The lag is over. Reading does not make it any longer'
  expect(await readerAt(1001), why).toBe('replica')
})

test('the lag is counted from the end of a slow transaction', async () => {
  const { driver, clock, readerAt } = setUp()
  await driver.transaction(async () => {
    clock.time = 5000
  })
  const why = 'It began at 0, but there was nothing to copy until 5000'
  expect(await readerAt(5999), why).toBe('primary')
  expect(await readerAt(6001), 'The lag is over').toBe('replica')
})

test('one transaction ending does not speak for another', async () => {
  const { driver, readerAt } = setUp()
  let finish = () => {}
  const finished = new Promise((resolve) => {
    finish = resolve
  })
  const slow = driver.transaction(() => finished)
  await driver.transaction((run) => run('INSERT'))
  const reader = await readerAt(3000)
  finish()
  await slow
  expect(reader, 'The quick one ended long ago, but the slow one had not').toBe('primary')
})

test('a transaction that failed counts too', async () => {
  const { driver, readerAt } = setUp()
  const writing = driver.transaction(() => Promise.reject(new Error('no answer')))
  expect(await failure(writing)).toBe('no answer')
  expect(await readerAt(999), 'It may have been committed all the same').toBe('primary')
  expect(await readerAt(1001), 'It is not still running').toBe('replica')
})

test('the primary stands in while the replica is down', async () => {
  const { driver, replica, readerAt } = setUp()
  replica.isDown = true
  const outcome = await driver.query('SELECT $1', [7]).catch(() => undefined)
  const why = 'The primary can answer the same query'
  expect(outcome?.rows, why).toEqual([{ name: 'primary', sql: 'SELECT $1', values: [7] }])
  replica.isDown = false
  expect(await readerAt(1), 'The replica is back').toBe('replica')
})

test('the replica never stands in for the primary', async () => {
  const { driver, primary } = setUp()
  await driver.transaction(async () => {})
  primary.isDown = true
  const why = 'An old answer would look as if the write had been lost'
  expect(await failure(driver.query('SELECT')), why).toBe('primary is down')
  expect(primary.asked, 'Once is enough').toBe(1)
})

test.for([
  ['primary', 'replica'],
  ['replica', 'primary'],
])('if the %s fails to close, the %s is still closed', async ([bad, good]) => {
  const { driver, ...servers } = setUp()
  servers[bad].isDown = true
  expect(await failure(driver.close()), 'Report the failure').toBe(`${bad} is down`)
  expect(servers[good].isClosed, 'Its connections would be left open').toBe(true)
})
