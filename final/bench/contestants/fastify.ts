// Fastify, as its guides advise: no logger, hooks with callbacks, and a schema for each reply.
import type { AddressInfo } from 'node:net'
import Fastify from 'fastify'
import { announce, type Order, receipt, routeNumbers, TOKEN, thing } from './work.ts'

declare module 'fastify' {
  interface FastifyRequest {
    user: string
  }
}

function replyOf(types: Record<string, string>): object {
  const properties = Object.entries(types).map(([name, type]) => [name, { type }])
  return {
    response: { 200: { type: 'object', properties: Object.fromEntries(properties) } },
  }
}

const app = Fastify()

const schema = replyOf({ id: 'integer', name: 'string', inStock: 'boolean' })
for (const number of routeNumbers) {
  app.get<{ Params: { id: string } }>(`/api/things${number}/:id`, { schema }, (request) =>
    thing(Number(request.params.id)),
  )
}

let count = 0
app.decorateRequest('user', '')
app.post<{ Body: Order }>(
  '/orders',
  {
    schema: replyOf({ item: 'string', quantity: 'integer', user: 'string' }),
    onRequest: [
      (_request, reply, done) => {
        reply.header('x-request-id', String(++count))
        done()
      },
      (_request, reply, done) => {
        reply.header('x-frame-options', 'DENY')
        done()
      },
      (request, reply, done) => {
        if (request.headers.authorization !== TOKEN) return void reply.code(401).send()
        request.user = 'ada'
        done()
      },
    ],
  },
  (request) => receipt(request.body, request.user),
)

if (process.env.DATABASE_URL) {
  const { notesPage } = await import('./notes-page.ts')
  app.get('/notes', (_request, reply) =>
    reply.type('text/html; charset=utf-8').send(notesPage()),
  )
}

await app.listen({ host: '127.0.0.1', port: 0 })
announce((app.server.address() as AddressInfo).port)
