import { once } from 'node:events'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { App, loadSettings } from '#chapter/src/index.ts'
import { captureErrors, startMain, temporaryFolder } from './support/processes.ts'
import { converse, gate, openSocket } from './support/sockets.ts'
import { FOLDER } from './support/target.ts'

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`
const post = (length, path = '/') =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n`
const MEGABYTE = Buffer.alloc(2 ** 20)

async function start(settings = {}) {
  const [entered, release] = [gate(), gate()]
  const app = new App({ settings })
  const state = { bigReplies: 0, entered: entered.opened, release: release.open }
  app.route(['GET', 'POST'], '/', () => 'done')
  app.get('/big', () => ++state.bigReplies && MEGABYTE)
  app.get('/slow', async () => {
    entered.open()
    await release.opened
    return 'at last'
  })
  const server = await app.listen({ port: 0 })
  onTestFinished(() => server.close(0))
  return Object.assign(state, server)
}

/** Keeps sending one more byte, until the test ends. */
function drip(talk) {
  const timer = setInterval(() => talk.send('a'), 20)
  onTestFinished(() => clearInterval(timer))
}

test('a time is written with its unit', () => {
  onTestFinished(() => void vi.unstubAllEnvs())
  const load = (text) =>
    vi.stubEnv('PHYLLO_HEAD_TIMEOUT', text) &&
    loadSettings({}, join(temporaryFolder(), 'none'))
  expect([load('2s').headTimeout, load('5 ms').headTimeout]).toEqual([2000, 5])
  expect(() => load('30')).toThrow(/HEAD_TIMEOUT.*10s/)
})

test('a head that never ends gets 408, whether it drips or is silent', async () => {
  const { url } = await start({ headTimeout: 100 })
  const [silent, dripping] = [await converse(url), await converse(url)]
  dripping.send('GET / HTTP/1.1\r\nHost: ')
  drip(dripping)
  for (const talk of [silent, dripping]) {
    await talk.waitFor(/^HTTP\/1.1 408.*headTimeout/s)
  }
})

test('a body may be slow but not silent, and a handler may take its time', async () => {
  const { url, release } = await start({ headTimeout: 400, bodyTimeout: 400 })
  const [silent, dripping, patient] = await Promise.all([url, url, url].map(converse))
  silent.send(`${post(2)}\r\na`)
  patient.send(get('/slow'))
  dripping.send(`${post(40)}\r\n`)
  drip(dripping)
  await silent.waitFor(/^HTTP\/1.1 408.*bodyTimeout/s)
  await dripping.waitFor(/^HTTP\/1.1 200/)
  release()
  await patient.waitFor(/at last/)
})

test('an idle connection is closed quietly, and later than advertised', async () => {
  const talk = await converse((await start({ idleTimeout: 1 })).url)
  talk.send(get('/'))
  await talk.waitFor(/keep-alive: timeout=0\r\n.*done/s)
  await pause(50)
  talk.send(get('/'))
  await talk.ended
  expect(talk.statuses()).toEqual([200, 200])
})

test('a connection past the limit is closed, and the others are served', async () => {
  const { url } = await start({ maxConnections: 1 })
  const [first, second] = [await converse(url), await converse(url)]
  second.send(get('/'))
  await second.ended
  first.send(get('/'))
  await first.waitFor(/done/)
  expect(second.received).toBe('')
})

test('a client that reads nothing stops being answered, and is dropped', async () => {
  const server = await start({ sendTimeout: 200 })
  const socket = await openSocket(server.url)
  socket.write(get('/big').repeat(200))
  await vi.waitUntil(() => server.bigReplies > 0)
  await server.close(60_000)
  expect(server.bigReplies).toBeLessThan(50)
})

test('while a handler works, we do not swallow what else the client sends', async () => {
  const server = await start()
  const socket = (await openSocket(server.url)).on('error', () => {})
  socket.write(get('/slow'))
  for (let count = 0; count < 64; count++) socket.write(MEGABYTE)
  await pause(300)
  expect(socket.writableLength).toBeGreaterThan(32 * 2 ** 20)
})

test('a refusal reaches a client that reads only after sending everything', async () => {
  const socket = await openSocket((await start({ maxBodyBytes: 10 })).url)
  socket.write(`${post(30 * 2 ** 20)}\r\n`)
  for (let count = 0; count < 30; count++) socket.write(MEGABYTE)
  await once(socket.end(), 'finish')
  expect(Buffer.concat(await socket.toArray()).toString()).toMatch(/^HTTP\/1.1 413/)
})

test('a shutdown finishes the requests that have begun, and takes no more', async () => {
  const server = await start()
  const [idle, busy, sending] = await Promise.all(
    [1, 2, 3].map(() => converse(server.url)),
  )
  sending.send(`${post(2)}Expect: 100-continue\r\n\r\n`)
  busy.send(get('/slow') + get('/'))
  await Promise.all([server.entered, sending.waitFor(/100/)])

  const closing = server.close()
  await expect(fetch(server.url)).rejects.toThrow()
  await idle.ended
  sending.send('ab')
  server.release()
  await Promise.all([busy.ended, sending.ended])
  expect(busy.received).toMatch(/at last.*connection: close.*done/s)
  expect([idle.statuses(), sending.statuses()]).toEqual([[], [100, 200]])
  for (const talk of [idle, busy, sending]) talk.socket.end()
  await closing
})

test('a shutdown waits for a handler whose client has gone', async () => {
  const server = await start()
  const socket = await openSocket(server.url)
  socket.write(get('/slow'))
  await server.entered
  socket.resetAndDestroy()
  const closing = server.close().then(() => 'closed')
  expect(await Promise.race([closing, pause(100, 'waiting')])).toBe('waiting')
  server.release()
  expect(await closing).toBe('closed')
})

test('a shutdown has a deadline', async () => {
  const errors = captureErrors()
  const server = await start({ shutdownTimeout: 50 })
  const talk = await converse(server.url)
  talk.send(get('/slow'))
  await server.entered
  await Promise.all([server.close(), talk.ended])
  expect([talk.received, errors()]).toEqual(['', expect.stringContaining('cut: 1')])
})

test.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM'])(
  '%s lets a request finish',
  async (signal) => {
    const main = await startMain(FOLDER)
    const [idle, talk] = [await converse(main.url), await converse(main.url)]
    talk.send(
      `${post(13, '/todos')}Content-Type: application/json\r\nExpect: 100-continue\r\n\r\n`,
    )
    await talk.waitFor(/100/)
    main.child.kill(signal)
    await idle.ended
    idle.socket.end()
    talk.socket.end('{"title":"a"}')
    await talk.waitFor(/201 Created/)
    expect(await main.exited).toBe(0)
  },
)
