// A shop's queue: customers take tickets, and staff call them in order.
import {
  action,
  HttpError,
  type HttpRequest,
  type Middleware,
  Router,
} from '../../../chapters/38-routers/src/index.ts'

export interface Shop {
  staffKey: string
  /** Asks head office whose card this is, which can take a while. */
  nameOf(card: string): Promise<string>
}

interface Ticket {
  number: number
  card: string
  name: string
}

export function pharmacy({ staffKey, nameOf }: Shop): Router {
  // These last as long as the shop. A Desk lasts for one request.
  const waiting: Ticket[] = []
  let issued = 0

  class Desk {
    #card = ''

    async take(request: HttpRequest): Promise<Ticket> {
      this.#card = request.query.get('card') ?? ''
      if (!this.#card) throw new HttpError(400, 'Show a card to take a ticket')
      return this.#issue(await nameOf(this.#card))
    }

    list(): Ticket[] {
      return waiting
    }

    call(): Ticket {
      const ticket = waiting.shift()
      if (!ticket) throw new HttpError(404, 'Nobody is waiting')
      return ticket
    }

    #issue(name: string): Ticket {
      issued += 1
      const ticket = { number: issued, card: this.#card, name }
      waiting.push(ticket)
      return ticket
    }
  }

  const staffOnly: Middleware = (request, next) => {
    if (request.headers.get('x-staff-key') === staffKey) return next()
    throw new HttpError(403, 'This is for staff only')
  }

  const counter = new Router()
  counter.get('/waiting', action(Desk, 'list'))
  counter.post('/next', action(Desk, 'call'))

  const shop = new Router()
  shop.post('/tickets', action(Desk, 'take'))
  shop.mount('/staff', staffOnly, counter)
  // The old tablets send the same requests, but without /staff in the path.
  shop.mount('/', staffOnly, counter)
  return shop
}
