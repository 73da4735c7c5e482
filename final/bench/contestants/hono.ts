// Hono, on its adapter for Node.
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { announce, receipt, routeNumbers, TOKEN, thing } from './work.ts'

const app = new Hono<{ Variables: { user: string } }>()

for (const number of routeNumbers) {
  app.get(`/api/things${number}/:id`, (c) => c.json(thing(Number(c.req.param('id')))))
}

let count = 0
app.post(
  '/orders',
  (c, next) => {
    c.header('x-request-id', String(++count))
    return next()
  },
  (c, next) => {
    c.header('x-frame-options', 'DENY')
    return next()
  },
  async (c, next) => {
    if (c.req.header('authorization') !== TOKEN) return c.text('Who?', 401)
    c.set('user', 'ada')
    return next()
  },
  async (c) => c.json(receipt(await c.req.json(), c.get('user'))),
)

if (process.env.DATABASE_URL) {
  const { notesPage } = await import('./notes-page.ts')
  app.get('/notes', (c) => c.html(notesPage()))
}

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => announce(port))
