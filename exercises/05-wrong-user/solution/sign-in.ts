// Middleware that finds out who is asking, and turns strangers away.
import {
  HttpError,
  Key,
  type Middleware,
} from '../../../chapters/05-middleware/src/index.ts'
import type { Customer, Database } from './database.ts'

export const CUSTOMER = new Key<Customer>('customer')

export function signIn(database: Database): Middleware {
  return async (request, next) => {
    const token = request.headers.get('x-token') ?? ''
    const customer = await database.findCustomer(token)
    if (!customer) throw new HttpError(401, 'Send your token in the X-Token header')
    // One middleware serves many requests at once, so it keeps nothing itself.
    request.set(CUSTOMER, customer)
    return next()
  }
}
