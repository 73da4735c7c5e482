// Tempting, and wrong: preflights get past the key check, but its 401 is still made
// outside the layer that would let a page read it.
import {
  App,
  HttpError,
  HttpResponse,
  type Middleware,
} from '../../../chapters/20-cross-site/src/index.ts'
import { partnerSites } from './partner-sites.ts'

const STOCK = new Map([
  ['tea', 40],
  ['flour', 12],
])

export function createApp(key: string, placeOrder: (item: string) => void): App {
  const app = new App()
  app.use(requireKey(key))
  app.use(partnerSites('partner.example.com'))

  app.get('/stock/{item}', (request) => {
    const left = STOCK.get(request.params.item)
    if (left === undefined) throw new HttpError(404, 'We do not sell that')
    return { left }
  })

  app.post('/orders', async (request) => {
    const item = String((await request.fields()).get('item'))
    if (!STOCK.has(item)) throw new HttpError(422, 'We do not sell that')
    placeOrder(item)
    return HttpResponse.json({ item }, { status: 201 })
  })

  return app
}

function requireKey(key: string): Middleware {
  return (request, next) => {
    const isPublic = request.method === 'OPTIONS' || request.path.startsWith('/stock/')
    if (isPublic || request.headers.get('authorization') === `Bearer ${key}`)
      return next()
    const headers = { 'www-authenticate': 'Bearer' }
    throw new HttpError(401, 'Send your key in the Authorization header', { headers })
  }
}
