// Middleware that finds out who is asking, and turns strangers away.
import {
  HttpError,
  type HttpRequest,
  type HttpResponse,
  type Next,
} from '../../../chapters/05-middleware/src/index.ts'
import type { Customer, Database } from './database.ts'

export class SignIn {
  readonly #database: Database
  #customer: Customer | undefined

  constructor(database: Database) {
    this.#database = database
  }

  get customer(): Customer {
    if (this.#customer) return this.#customer
    throw new Error('Nobody is signed in. Add this middleware before you ask it.')
  }

  async handle(request: HttpRequest, next: Next): Promise<HttpResponse> {
    const token = request.headers.get('x-token') ?? ''
    const customer = await this.#database.findCustomer(token)
    if (!customer) throw new HttpError(401, 'Send your token in the X-Token header')
    this.#customer = customer
    return next()
  }
}
