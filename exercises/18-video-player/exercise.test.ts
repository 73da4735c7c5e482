import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { gzip } from '#attempt/gzip.ts'
import { App, HttpResponse, staticFiles } from '../../chapters/18-static/src/index.ts'
import { temporaryFolder } from '../../chapters/checks/support/processes.ts'
import { urlOf } from '../../chapters/checks/support/sockets.ts'

const TRANSCRIPT = Array.from({ length: 100 }, (_, n) => `Slide ${n}.\n`).join('')
const VIDEO = Buffer.from(Array.from({ length: 1000 }, (_, n) => (n * 37) % 256))
const GZIP = { 'accept-encoding': 'gzip, deflate' }

/** Gives a client that, unlike fetch, shows the bytes just as they were sent. */
async function openCollege() {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'lecture.txt'), TRANSCRIPT)
  writeFileSync(join(folder, 'lecture.mp4'), VIDEO)
  const app = new App()
  app.use(gzip(), staticFiles(folder))
  app.get('/', () => HttpResponse.html('Hello', { headers: { vary: 'Accept-Language' } }))
  const url = await urlOf(app.listen({ port: 0 }))

  return async (path, headers = {}) => {
    const [reply] = await once(get(url + path, { headers, agent: false }), 'response')
    const bytes = Buffer.concat(await reply.toArray())
    return { status: reply.statusCode, headers: reply.headers, bytes }
  }
}

function textOf({ headers, bytes }) {
  try {
    return String(headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes)
  } catch (error) {
    return `A broken gzip file: ${error.message}`
  }
}

test('text is compressed for those who accept it, and only for them', async () => {
  const ask = await openCollege()
  const why = 'This worked before: keep it working'
  for (const [path, text] of Object.entries({
    '/lecture.txt': TRANSCRIPT,
    '/': 'Hello',
  })) {
    const reply = await ask(path, GZIP)
    expect(reply.headers['content-encoding'], why).toBe('gzip')
    expect(textOf(reply), why).toBe(text)
    expect(String((await ask(path)).bytes), why).toBe(text)
  }
})

test('a piece of a file is the bytes that Content-Range says it is', async () => {
  const ask = await openCollege()
  const files = { '/lecture.mp4': VIDEO, '/lecture.txt': Buffer.from(TRANSCRIPT) }
  for (const [path, file] of Object.entries(files)) {
    const { status, bytes } = await ask(path, { ...GZIP, range: 'bytes=500-509' })
    expect(status, `The client asked for ten bytes of ${path}`).toBe(206)
    const why = `The head promises bytes 500 to 509 of ${path}. What was sent?`
    expect(bytes.toString('hex'), why).toBe(file.toString('hex', 500, 510))
  }
})

test('a video download knows how long it will be', async () => {
  const { headers } = await (await openCollege())('/lecture.mp4', GZIP)
  const why = 'A progress bar needs Content-Length. What did the video gain by losing it?'
  expect(headers['content-length'], why).toBe('1000')
})

test('an unchanged file is a 304 that matches the copy held', async () => {
  const ask = await openCollege()
  for (const path of ['/lecture.txt', '/lecture.mp4']) {
    for (const accepts of [GZIP, {}]) {
      const { etag, vary } = (await ask(path, accepts)).headers
      expect(etag, `Without a tag, nobody can ask if ${path} changed`).toBeDefined()
      const { status, headers } = await ask(path, { ...accepts, 'if-none-match': etag })
      expect(status, `The client sent back ${etag}. Who has to recognise it?`).toBe(304)
      const why = `The cache must be able to tell which copy of ${path} is still good`
      expect({ etag: headers.etag, vary: headers.vary }, why).toEqual({ etag, vary })
    }
  }
})

test('a resumed download ends as a sound file', async () => {
  const ask = await openCollege()
  for (const accepts of [GZIP, {}]) {
    const { headers, bytes } = await ask('/lecture.txt', accepts)
    const resume = { range: 'bytes=50-', 'if-range': headers.etag ?? '' }
    const rest = await ask('/lecture.txt', { ...accepts, ...resume })
    const joined = { headers, bytes: Buffer.concat([bytes.subarray(0, 50), rest.bytes]) }
    const why = `The client kept 50 bytes of ${headers.etag}. Did it get the rest?`
    expect(textOf(rest.status === 206 ? joined : rest), why).toBe(TRANSCRIPT)
  }
})

test('a cache is told what the answer depends on', async () => {
  const ask = await openCollege()
  for (const accepts of [GZIP, {}]) {
    const { vary = '' } = (await ask('/lecture.txt', accepts)).headers
    const why = 'One URL has two answers. Each must name the header that chose it'
    expect(vary, why).toMatch(/accept-encoding/i)
  }
  const { vary = '' } = (await ask('/', GZIP)).headers
  expect(vary, "Add to the handler's own Vary").toMatch(/accept-language/i)
  expect(vary, 'This page was compressed too').toMatch(/accept-encoding/i)
})
