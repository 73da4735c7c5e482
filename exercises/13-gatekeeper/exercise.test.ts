import { expect, test } from 'vitest'
import { Gatekeeper } from '#attempt/gatekeeper.ts'
import { RequestParser } from '../../chapters/13-framing/src/http/parser.ts'

const head = (start, ...headers) =>
  [`${start} HTTP/1.1`, ...headers, 'Host: shop:8080', '', ''].join('\r\n')
const chunk = (text) => `${text.length.toString(16)}\r\n${text}\r\n`

const PAGE = head('GET /public/page')
const ADMIN = head('DELETE /admin/backups/7')
const UPLOAD = head('PUT /public/photos', 'Transfer-Encoding: chunked')

/** Sends the pieces through a gatekeeper, and parses what comes out as the app would. */
function send(...pieces) {
  const [gatekeeper, parser] = [new Gatekeeper(), new RequestParser()]
  const requests = []
  const served = []
  try {
    for (const piece of pieces) {
      gatekeeper.push(Buffer.from(piece, 'latin1'))
      for (let bytes = gatekeeper.next(); bytes; bytes = gatekeeper.next()) {
        parser.push(bytes)
        for (let request = parser.next(); request; request = parser.next()) {
          requests.push(request)
          served.push(`${request.method} ${request.target}`)
        }
      }
    }
  } catch (error) {
    served.push(`Thrown: ${error.message}`)
  }
  return { requests, served }
}

const bodyOf = async (request) => (await request?.bytes())?.toString('latin1')

test('public requests get through, and others do not', async () => {
  const post = `${head('POST /public?a=1', 'Content-Length: 3')}a\xff\x00`
  const secret = `${head('POST /admin', `Content-Length: ${PAGE.length}`)}${PAGE}`
  const { served, requests } = send(post + ADMIN + secret + head('GET /publicity') + PAGE)
  const why = 'This worked before: keep it working'
  expect(served, why).toEqual(['POST /public?a=1', 'GET /public/page'])
  expect(await bodyOf(requests[0]), why).toBe('a\xff\x00')
})

test('requests may come one byte at a time', async () => {
  const upload = `${UPLOAD}${chunk('one, ')}${chunk('two')}0\r\n\r\n`
  const { served, requests } = send(...(upload + ADMIN + PAGE))
  const why = 'Keep your place from one push to the next'
  expect(served, why).toEqual(['PUT /public/photos', 'GET /public/page'])
  expect(await bodyOf(requests[0]), why).toBe('one, two')
})

test('the backup tool sends a checksum after its upload', () => {
  const upload = `${UPLOAD}${chunk('photo')}0\r\nChecksum: 9f2c\r\n\r\n`
  const { served, requests } = send(upload + ADMIN)
  const why = 'Where does the app think that the upload ends? Where does the gatekeeper?'
  expect(served, why).toEqual(['PUT /public/photos'])
  expect(requests[0].trailers?.get('checksum'), 'Pass the trailers on too').toBe('9f2c')
})

test('the backup tool announces an upload that it will send later', () => {
  const announce = head('POST /public/photos', `X-Upload-Content-Length: ${ADMIN.length}`)
  const { served, requests } = send(announce + ADMIN)
  const why = 'The POST has no body. Does the gatekeeper agree?'
  expect(served, why).toEqual(['POST /public/photos'])
  const announced = requests[0].headers.get('x-upload-content-length')
  expect(announced, 'Pass every header on').toBe(String(ADMIN.length))
})

test('every valid way to frame a body is understood', () => {
  for (const upload of [
    `${UPLOAD}${chunk('photo')}0;signature=9f2c\r\n\r\n`,
    `${UPLOAD}0005\r\nphoto\r\n0000\r\n\r\n`,
    `${head('PUT /public/photos', 'transfer-encoding:\tChunked')}0\r\n\r\n`,
    `${head('PUT /public/photos', 'content-length:\t5')}photo`,
  ]) {
    const why = `The app reads this as one whole request: ${JSON.stringify(upload)}`
    expect(send(upload + ADMIN + PAGE).served, why).toEqual([
      'PUT /public/photos',
      'GET /public/page',
    ])
  }
})

test('an upload arrives whole, whatever is in the file', async () => {
  for (const file of ['total,10\r\n\r\n', 'score\r\n0\r\n\r\nmore', ADMIN]) {
    const { served, requests } = send(`${UPLOAD}${chunk(file)}0\r\n\r\n${PAGE}`)
    const why = `The file was ${JSON.stringify(file)}. What says where a chunk ends?`
    expect(served, why).toEqual(['PUT /public/photos', 'GET /public/page'])
    expect(await bodyOf(requests[0]), why).toBe(file)
  }
})

test('a request that the app would refuse makes next throw', () => {
  const put = (...headers) => head('PUT /public/photos', ...headers)
  for (const [request, fault] of [
    [
      `${put('Content-Length: 5', 'Transfer-Encoding: chunked')}0\r\n\r\n`,
      'Two framings',
    ],
    [`${put('Content-Length: 0', 'Content-Length: 5')}photo`, 'Two lengths'],
    [`${put('Content-Length : 5')}photo`, 'A space before the colon'],
    [`${UPLOAD}2\r\nphoto\r\n0\r\n\r\n`, 'A chunk that is longer than it said'],
  ]) {
    const gatekeeper = new Gatekeeper()
    gatekeeper.push(Buffer.from(PAGE + request))
    expect(gatekeeper.next(), 'The request before the bad one is fine').toBeDefined()
    const why = `${fault}: nobody can be sure where this request ends`
    expect(() => gatekeeper.next(), why).toThrow()
  }
})
