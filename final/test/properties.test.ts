// For a long run: FUZZ=200 npm test properties. FUZZ multiplies the runs, and is the seed.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { captureErrors } from '../../chapters/checks/support/processes.ts'
import { urlOf } from '../../chapters/checks/support/sockets.ts'
import { RequestParser } from '../src/http/parser.ts'
import { App, HttpError } from '../src/index.ts'
import { cut, cuts, multipart, spoiltRequest, validRequest } from './arbitraries.ts'

const FUZZ = Number(process.env.FUZZ ?? 1)
vi.setConfig({ testTimeout: 60_000 * FUZZ })

const forAll = (runs, ...property) =>
  fc.assert(fc.asyncProperty(...property), {
    seed: FUZZ,
    numRuns: runs * FUZZ,
    timeout: 20_000,
  })

/** Every request in the pieces, and then the refusal if there is one. */
function parse(pieces) {
  const parser = new RequestParser()
  const results = []
  try {
    for (const piece of pieces) {
      parser.push(piece)
      for (let request = parser.next(); request; request = parser.next()) {
        results.push(request)
      }
    }
  } catch (error) {
    if (!(error instanceof HttpError)) throw error
    results.push(error)
  }
  return results
}

const byName = (pairs) =>
  [...pairs]
    .map(([name, value]) => [name.toLowerCase(), value])
    .sort(([a], [b]) => a.localeCompare(b))

async function summarise(result) {
  if (result instanceof HttpError) return result.message
  const { method, target, headers, trailers = [] } = result
  const body = (await result.bytes()).toString('latin1')
  return { method, target, headers: byName(headers), trailers: byName(trailers), body }
}

const outcome = (pieces) => Promise.all(parse(pieces).map(summarise))

async function send(port, bytes) {
  const socket = connect({ host: '127.0.0.1', port, allowHalfOpen: true })
  return Buffer.concat(await socket.end(bytes).toArray()).toString('latin1')
}

/** Gives a function that tells what node:http makes of some bytes. */
async function nodeParser() {
  let seen = []
  const pairs = (flat) =>
    byName(flat.flatMap((name, i) => (i % 2 ? [] : [[name, flat[i + 1]]])))
  const server = createServer((request, response) => {
    let body = ''
    request.on('data', (bytes) => (body += bytes.toString('latin1')))
    request.on('end', () => {
      const { method, url, rawHeaders, rawTrailers } = request
      seen.push({
        method,
        target: url,
        headers: pairs(rawHeaders),
        trailers: pairs(rawTrailers),
        body,
      })
      response.end()
    })
  })
  server.httpAllowHalfOpen = true
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return async (bytes) => {
    seen = []
    await send(server.address().port, bytes).catch(() => {})
    return seen
  }
}

test('any cutting of some requests, valid or not, gives the same result', async () => {
  const requests = fc.array(fc.oneof(validRequest, spoiltRequest), {
    minLength: 1,
    maxLength: 3,
  })
  await forAll(500, requests.map(Buffer.concat), cuts, async (bytes, sizes) => {
    expect(await outcome(cut(bytes, sizes))).toEqual(await outcome([bytes]))
  })
})

test('any cutting of a multipart body gives back the form that went in', async () => {
  await forAll(300, multipart, cuts, async ({ entries, bytes }, sizes) => {
    const [request] = parse(cut(bytes, sizes))
    const read = async ([name, value]) =>
      typeof value === 'string'
        ? [name, value]
        : [name, value.name, Buffer.from(await value.arrayBuffer()).toString('latin1')]
    expect(await Promise.all([...(await request.form())].map(read))).toEqual(entries)
  })
})

test('we agree with node:http on valid requests', async () => {
  const theirs = await nodeParser()
  await forAll(
    200,
    fc.array(validRequest, { minLength: 1, maxLength: 3 }),
    async (requests) => {
      const bytes = Buffer.concat(requests)
      const ours = await outcome([bytes])
      expect(ours).toHaveLength(requests.length)
      expect(ours).toEqual(await theirs(bytes))
    },
  )
})

test('where we both accept a spoilt request, we agree on its body', async () => {
  const theirs = await nodeParser()
  await forAll(200, spoiltRequest, async (bytes) => {
    const [[ours], [other]] = [await outcome([bytes]), await theirs(bytes)]
    if (typeof ours === 'object' && other) expect(ours.body).toBe(other.body)
  })
})

test('a spoilt request never crashes or hangs the server', async () => {
  const errors = captureErrors()
  const app = new App()
  app.post('/form', async (request) => [...(await request.form()).keys()])
  app.route(['GET', 'POST', 'PUT'], '/{rest:path}', (request) => request.text())
  const { port } = new URL(await urlOf(app.listen({ port: 0 })))
  await forAll(300, spoiltRequest, async (bytes) => {
    expect(await send(port, bytes)).toMatch(/^HTTP\/1\.1 (?!500)\d{3} /)
    expect(errors()).toBe('')
  })
})
