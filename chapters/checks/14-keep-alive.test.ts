import { setTimeout as pause } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { App, HttpResponse } from '#chapter/src/index.ts'
import { captureErrors } from './support/processes.ts'
import { converse, exchange, urlOf } from './support/sockets.ts'

const get = (path, headers = '', version = '1.1') =>
  `GET ${path} HTTP/${version}\r\nHost: a\r\n${headers}\r\n`
const post = (headers, body = '') =>
  `POST /echo HTTP/1.1\r\nHost: a\r\n${headers}\r\n\r\n${body}`

async function start() {
  const seen = []
  const app = new App()
  app.get('/bye', () => new HttpResponse('bye', { headers: { connection: 'close' } }))
  app.get('/bug', () => JSON.parse('{'))
  app.get('/{wait:int}', async ({ params }) => {
    seen.push(params.wait)
    await pause(params.wait)
    return `<${params.wait}>`
  })
  app.post('/echo', async (request) => `<${await request.text()}>`)
  const url = await urlOf(app.listen({ port: 0 }))
  return { url, seen, talk: await converse(url) }
}

test('a connection is used again, even after an error, and responses have a date', async () => {
  captureErrors()
  const { talk } = await start()
  for (const [path, reply] of [
    ['/1', /<1>/],
    ['/gone', /Nothing/],
    ['/bug', /Error"/],
    ['/2', /<2>/],
  ]) {
    talk.send(get(path))
    await talk.waitFor(reply)
  }
  expect(talk.statuses()).toEqual([200, 404, 500, 200])
  expect(talk.received).toMatch(/date: \w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d GMT\r\n/)
})

test('pipelined requests are answered in order, for a client that has half closed', async () => {
  const { url } = await start()
  const requests = [
    get('/30'),
    post('Content-Length: 1', 'a\r\n'),
    'HEAD /2 HTTP/1.1\r\nHost: a\r\n\r\n',
    post('Transfer-Encoding: chunked', '1\r\nb\r\n0\r\n\r\n'),
    get('/0', 'Content-Length: 6\r\n'),
    'GET /9',
    '\r\n',
  ]
  const reply = await exchange(url, requests.join(''))
  expect(reply.match(/<.*?>/g)).toEqual(['<30>', '<a>', '<b>', '<0>'])
  expect(reply.match(/HTTP\/1.1 \d+/g)).toEqual(Array(5).fill('HTTP/1.1 200'))
})

test.each([
  ['the client says close', get('/1', 'Connection: TE, Close\r\n'), 200],
  ['the app says close', get('/bye'), 200],
  ['the client speaks HTTP/1.0', get('/1', '', '1.0'), 200],
  [
    'a request is malformed',
    post('Content-Length: 0\r\nTransfer-Encoding: chunked'),
    400,
  ],
  ['an expectation is unknown', post('Expect: a-miracle'), 417],
])('when %s, nothing more is read', async (_, request, status) => {
  const { talk, seen } = await start()
  talk.send(request + get('/7'))
  await talk.ended
  expect(talk.statuses()).toEqual([status])
  expect(talk.received).toContain('connection: close')
  expect(seen).not.toContain(7)
})

test('an HTTP/1.0 client can ask to keep the connection', async () => {
  const { talk } = await start()
  talk.send(get('/1', 'Connection: Keep-Alive\r\n', '1.0') + get('/2', '', '1.0'))
  await talk.ended
  expect(talk.received).toMatch(/connection: keep-alive.*<1>.*connection: close.*<2>/s)
})

test('a client that expects 100 Continue is invited once, or refused without it', async () => {
  const { talk } = await start()
  talk.send(post('Expect: 100-Continue\r\nContent-Length: 2'))
  await talk.waitFor(/^HTTP\/1.1 100 Continue\r\n\r\n$/)
  talk.send('a')
  await pause(10)
  talk.send(`b${post('Expect: 100-continue\r\nContent-Length: 999999999')}`)
  await talk.ended
  expect(talk.statuses()).toEqual([100, 200, 413])
})
