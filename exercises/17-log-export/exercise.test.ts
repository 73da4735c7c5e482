import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { NoSuchBuild } from '#attempt/archive.ts'
import { isStream } from '../../chapters/17-streams/src/http/response.ts'
import { clientFor, exchange } from '../../chapters/checks/support/sockets.ts'

const BROKEN = 'a response that broke off'

function cut(text, size) {
  const bytes = Buffer.from(text)
  const length = Math.ceil(bytes.length / size)
  return Array.from({ length }, (_, n) => bytes.subarray(n * size, (n + 1) * size))
}

/** Serves builds 0, 1 and so on. Each log is a list of pieces, or of errors to throw. */
async function openService(logs, ...middleware) {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => quiet.mockRestore())
  const service = { connections: 0, piecesRead: 0 }
  async function* read(build) {
    service.connections += 1
    try {
      await nextTurn()
      for (const piece of logs[build] ?? [new NoSuchBuild(`No build ${build}`)]) {
        if (piece instanceof Error) throw piece
        service.piecesRead += 1
        yield piece
      }
    } finally {
      service.connections -= 1
    }
  }

  const app = createApp({ read })
  app.use(...middleware)
  const send = await clientFor(app)
  /** Gives the text of a 200, or else the status. */
  service.download = (build, method = 'GET') =>
    send(`/builds/${build}/log`, { method })
      .then(async (response) => {
        const text = await response.text()
        return response.status === 200 ? text : response.status
      })
      .catch(() => BROKEN)
  /** Waits until the server has finished with a request for build 0, and hung up. */
  service.visit = (method) =>
    exchange(send.url, `${method} /builds/0/log HTTP/1.1\r\nHost: localhost\r\n\r\n`)
  return service
}

test('short logs are exported as before', async () => {
  const { download } = await openService([cut('a\n\nb\n', 99), cut('a\nb', 99), []])
  expect(await download(0), 'A blank line is a line').toBe('1: a\n2: \n3: b\n')
  expect(await download(1), 'The last line may have no LF').toBe('1: a\n2: b\n')
  expect(await download(2), 'This build exists, and its log is empty').toBe('')
})

test('a build that does not exist is a 404', async () => {
  const { download } = await openService([])
  const why = 'What had the server already sent when the archive was first asked?'
  expect(await download(7), why).toBe(404)
  expect(await download(7, 'HEAD'), 'HEAD gets the status that GET would').toBe(404)
})

test('a failure passes neither for a missing build nor for a whole log', async () => {
  const failure = new Error('The archive is down')
  const { download } = await openService([[failure], [...cut('a\nb\n', 2), failure]])
  const isFailure = (outcome) => outcome === BROKEN || outcome >= 500
  const why = 'Only NoSuchBuild means that there is no such build'
  expect(await download(0), why).toSatisfy(isFailure)
  const how = 'The archive failed after two lines. How is the client to know?'
  expect(await download(1), how).toSatisfy(isFailure)
})

test('a line stays whole wherever the pieces end', async () => {
  const sizes = [9, 4, 1]
  const { download } = await openService(sizes.map((n) => cut('Compiled\n\nTested', n)))
  for (const [build, size] of sizes.entries()) {
    const why = `This log came ${size} bytes at a time. Must a piece end with a line?`
    expect(await download(build), why).toBe('1: Compiled\n2: \n3: Tested\n')
  }
})

test('a character stays whole wherever the pieces end', async () => {
  const sizes = [4, 3, 1]
  const { download } = await openService(sizes.map((n) => cut('café\n✓ 🎉\n', n)))
  for (const [build, size] of sizes.entries()) {
    const why = `This log came ${size} bytes at a time. How many bytes is each character?`
    expect(await download(build), why).toBe('1: café\n2: ✓ 🎉\n')
  }
})

test('a long log is sent as it is read, and can be left unfinished', async () => {
  const log = Array(200).fill(Buffer.from(`${'.'.repeat(16_000)}\n`))
  async function* firstPiece(body) {
    for await (const piece of body) return yield piece
  }
  const service = await openService([log], async (_request, next) => {
    const response = await next()
    if (isStream(response.body)) response.body = firstPiece(response.body)
    return response
  })
  await service.visit('GET')
  const why = 'Only the start of this export was wanted, yet the whole log was read'
  expect(service.piecesRead, why).toBeLessThan(log.length)
  const who = 'The export was stopped after its first piece. Who stops the read?'
  expect(service.connections, who).toBe(0)
})

test('a HEAD request leaves no read open', async () => {
  const service = await openService([cut('a\nb\nc\n', 2)])
  await service.visit('HEAD')
  const why = 'For HEAD, the server never starts the body. Who stops the read?'
  expect(service.connections, why).toBe(0)
})
