import { expect, test } from 'vitest'
import { ResponseParser } from '#attempt/response-parser.ts'
import { listen, serve } from '../../chapters/02-parsing/src/index.ts'
import { openSocket, urlOf } from '../../chapters/checks/support/sockets.ts'

const OK = 'HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\ncafé'

function parse(bytes, { method = 'GET', closed = false } = {}) {
  const parser = new ResponseParser(method)
  parser.push(Buffer.from(bytes))
  if (closed) parser.end()
  return parser.next()
}

test('reads the status, the reason and the headers', () => {
  const response = parse(
    'HTTP/1.1 303 See Other\r\nLocation: /at/12:30\r\nContent-Length: 0\r\n\r\n',
  )
  expect(response?.status, 'This response is whole. Its status is a number').toBe(303)
  expect(response.reason, 'A reason can have several words').toBe('See Other')
  expect(response.headers.get('location'), 'Only the first colon ends the name').toBe(
    '/at/12:30',
  )
  const terse = parse('HTTP/1.0 200 \r\nContent-Length: 0\r\n\r\n')
  expect(terse?.reason, 'A reason can be empty').toBe('')
})

test('a response is ready at its last byte, and no sooner', () => {
  const parser = new ResponseParser('GET')
  for (const [count, byte] of Buffer.from(OK).entries()) {
    expect(parser.next(), `Only ${count} bytes have arrived`).toBeUndefined()
    parser.push(Buffer.of(byte))
  }
  const why = 'All five bytes of "café" are here, so there is no need to wait for a close'
  expect(parser.next()?.body.toString(), why).toBe('café')
})

test('a body is exactly Content-Length bytes, text or not', () => {
  const body = Buffer.from([0x89, 0xff, 13, 10, 13, 10, 0])
  const head = Buffer.from('HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\n')
  const response = parse(Buffer.concat([head, body, Buffer.from('extra')]))
  const why = 'Do not decode the body, cut it at a blank line or read past its length'
  expect(response?.body.toString('hex'), why).toBe(body.toString('hex'))
})

test('a body with no length runs to the close', async () => {
  const reply = () => 'HTTP/1.1 200 OK\r\n\r\nBuy filo dough\n'
  const url = await urlOf(listen((socket) => serve(socket, reply), { port: 0 }))
  const socket = await openSocket(url)
  socket.write('GET /todos HTTP/1.1\r\n\r\n')

  const parser = new ResponseParser('GET')
  for await (const bytes of socket) {
    parser.push(bytes)
    expect(parser.next(), 'Until the close, there may be more').toBeUndefined()
  }
  parser.end()
  const why = 'Unlike a request, a response can have a body and no Content-Length'
  expect(parser.next()?.body.toString(), why).toBe('Buy filo dough\n')
})

test('some responses end with their head', () => {
  for (const [method, head] of [
    ['DELETE', '204 No Content'],
    ['HEAD', '200 OK'],
    ['HEAD', '200 OK\r\nContent-Length: 1200'],
    ['GET', '304 Not Modified\r\nContent-Length: 1200'],
  ]) {
    const response = parse(`HTTP/1.1 ${head}\r\n\r\n`, { method })
    const why = `${method} got ${JSON.stringify(head)}. No body is coming: do not wait`
    expect(response?.body.length, why).toBe(0)
  }
})

test('interim responses are skipped', () => {
  const interim =
    'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n'
  expect(parse(interim), 'The real response is still to come').toBeUndefined()
  const response = parse(interim + OK)
  expect(response?.status, 'Three heads came in one read. Keep looking').toBe(200)
  expect(response.headers.has('link'), 'That header belonged to the 103').toBe(false)
})

test('a response that was cut off is an error', () => {
  for (const text of [OK.slice(0, -1), 'HTTP/1.1 200 OK\r\nConte', '']) {
    const why = `The connection closed after ${JSON.stringify(text)}. No more can come`
    expect(() => parse(text, { closed: true }), why).toThrow()
  }
})

test('a malformed response is an error', () => {
  expect(() => parse('220 Mail server ready\r\n\r\n'), 'This is not HTTP').toThrow()
  for (const length of ['five', '-5', '5px']) {
    const why = `A length of ${length} does not say where the body ends`
    expect(() => parse(OK.replace('5', length)), why).toThrow()
  }
})
