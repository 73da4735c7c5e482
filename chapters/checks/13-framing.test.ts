import { expect, test } from 'vitest'
import { RequestParser } from '#chapter/src/http/parser.ts'
import { App } from '#chapter/src/index.ts'
import { clientFor, exchange } from './support/sockets.ts'

const post = (headers, body = '') =>
  `POST / HTTP/1.1\r\nHost: a\r\n${headers}\r\n\r\n${body}`
const chunked = (body) => post('Transfer-Encoding: chunked', body)

/** Parses the text whole, and a byte at a time. Gives two requests, or two statuses. */
function parseBothWays(text) {
  const bytes = Buffer.from(text, 'latin1')
  return [[bytes], [...bytes].map((byte) => Buffer.of(byte))].map((pieces) => {
    const parser = new RequestParser()
    try {
      for (const piece of pieces) {
        parser.push(piece)
        const request = parser.next()
        if (request) return request
      }
      return 'still waiting'
    } catch (error) {
      return error.status ?? error
    }
  })
}

test('a chunked body is joined, past its extensions, with its trailers kept apart', async () => {
  const body =
    '2;a=b ; c="d;\\""\r\nhi\r\n00A\r\n\r\n0\r\n\r\n123\r\n0;last\r\nHost: b\r\n\r\n'
  for (const request of parseBothWays(post('Transfer-Encoding: Chunked', body))) {
    expect(await request.text()).toBe('hi\r\n0\r\n\r\n123')
    expect([request.headers.get('host'), request.trailers.get('host')]).toEqual([
      'a',
      'b',
    ])
  }
})

test.each([
  ['both kinds of length', post('Content-Length: 5\r\nTransfer-Encoding: chunked'), 400],
  ['two equal lengths', post('Content-Length: 1\r\nContent-Length: 1', 'a'), 400],
  ['a signed length', post('Content-Length: +1', 'a'), 400],
  ['an empty length', post('Content-Length:'), 400],
  ['a coding that is not chunked', post('Transfer-Encoding: xchunked'), 400],
  [
    'chunked twice',
    post('Transfer-Encoding: chunked\r\nTransfer-Encoding: chunked'),
    400,
  ],
  ['a coding before chunked', post('Transfer-Encoding: gzip, chunked'), 501],
  ['chunks in HTTP/1.0', chunked('0\r\n\r\n').replace('1.1', '1.0'), 400],
  ['no Host', 'GET / HTTP/1.1\r\n\r\n', 400],
  ['two Hosts', post('Host: a'), 400],
  ['a Host with a path', 'GET / HTTP/1.1\r\nHost: a/b\r\n\r\n', 400],
  ['a space before the colon', post('Transfer-Encoding : chunked'), 400],
  ['a folded line', post('Name: a\r\n b'), 400],
  ['a bare carriage return', post('Name: a\rb: c'), 400],
  ['a control character', post('Transfer-Encoding:\x0bchunked'), 400],
  ['an unknown version', 'GET / HTTP/2.0\r\nHost: a\r\n\r\n', 505],
  ['a fragment', 'GET /a#b HTTP/1.1\r\nHost: a\r\n\r\n', 400],
  ['a user in the target', 'GET http://me@b/ HTTP/1.1\r\nHost: a\r\n\r\n', 400],
  ['a star for GET', 'GET * HTTP/1.1\r\nHost: a\r\n\r\n', 400],
  ['a chunk size with 0x', chunked('0x1\r\na\r\n0\r\n\r\n'), 400],
  ['a chunk size with a space', chunked('1 \r\na\r\n0\r\n\r\n'), 400],
  ['a line feed in an extension', chunked('1;a\nb\r\na\r\n0\r\n\r\n'), 400],
  ['a chunk that is too long', chunked('1\r\nabc\r\n0\r\n\r\n'), 400],
  ['a broken trailer', chunked('0\r\nGET / HTTP/1.1\r\n\r\n'), 400],
  ['a huge chunk', chunked('FFFFFFFFFFFFFFFFFF\r\n'), 413],
  ['an endless target', `GET /${'a'.repeat(33_000)}`, 414],
  ['endless headers', post(`${'a: b\r\n'.repeat(6000)}a: b`), 431],
  ['endless trailers', chunked(`0\r\n${'a: b\r\n'.repeat(6000)}`), 431],
])('refuses %s', (_, text, status) => {
  expect(parseBothWays(text)).toEqual([status, status])
})

test('chunks count toward the limit together, and so do their extensions', () => {
  for (const chunk of ['4\r\nabcd\r\n', '1;ab\r\na\r\n', '0001\r\na\r\n']) {
    const parser = new RequestParser({ maxHeadBytes: 100, maxBodyBytes: 8 })
    parser.push(Buffer.from(chunked(`${chunk.repeat(2)}0\r\n\r\n`)))
    expect(parser.next().method).toBe('POST')
    parser.push(Buffer.from(chunked(chunk.repeat(3))))
    expect(() => parser.next()).toThrow(/maxBodyBytes/)
  }
})

test('a whole URL as the target gives its path, and overrules the Host header', () => {
  const [request] = parseBothWays('GET HTTP://[::1]:80?q=1 HTTP/1.1\r\nHost: a\r\n\r\n')
  expect([request.path, request.query.get('q')]).toEqual(['/', '1'])
  expect(request.headers.get('host')).toBe('[::1]:80')
})

test('a server takes a streamed body, HTTP/1.0 with no Host, and OPTIONS *', async () => {
  const app = new App()
  app.route(
    ['GET', 'POST'],
    '/',
    async (request) => `${request.version} ${await request.text()}`,
  )
  const send = await clientFor(app)
  const body = new Blob(['é'.repeat(100_000)]).stream()
  expect(await send.text('/', { method: 'POST', body, duplex: 'half' })).toBe(
    `1.1 ${'é'.repeat(100_000)}`,
  )
  expect(await exchange(send.url, 'GET / HTTP/1.0\r\n\r\n')).toMatch(
    /^HTTP\/1.1 200.*1\.0 $/s,
  )
  expect(await exchange(send.url, 'OPTIONS * HTTP/1.1\r\nHost: a\r\n\r\n')).toMatch(
    /^HTTP\/1.1 204/,
  )
})
