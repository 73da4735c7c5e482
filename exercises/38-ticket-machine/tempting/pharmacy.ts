// Tempting, and wrong: with one Desk for all, requests overwrite each other's card.
import {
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
  class Desk {
    readonly #waiting: Ticket[] = []
    #issued = 0
    #card = ''

    async take(request: HttpRequest): Promise<Ticket> {
      this.#card = request.query.get('card') ?? ''
      if (!this.#card) throw new HttpError(400, 'Show a card to take a ticket')
      return this.#issue(await nameOf(this.#card))
    }

    list(): Ticket[] {
      return this.#waiting
    }

    call(): Ticket {
      const ticket = this.#waiting.shift()
      if (!ticket) throw new HttpError(404, 'Nobody is waiting')
      return ticket
    }

    #issue(name: string): Ticket {
      this.#issued += 1
      const ticket = { number: this.#issued, card: this.#card, name }
      this.#waiting.push(ticket)
      return ticket
    }
  }

  const staffOnly: Middleware = (request, next) => {
    if (request.headers.get('x-staff-key') === staffKey) return next()
    throw new HttpError(403, 'This is for staff only')
  }

  const desk = new Desk()
  const counter = new Router()
  counter.get('/waiting', () => desk.list())
  counter.post('/next', () => desk.call())

  const shop = new Router()
  shop.post('/tickets', (request) => desk.take(request))
  shop.mount('/staff', staffOnly, counter)
  // The old tablets send the same requests, but without /staff in the path.
  shop.mount('/', staffOnly, counter)
  return shop
}
