// The bakery's API: a customer's orders, and a log of who asked for what.
import { App } from '../../../chapters/05-middleware/src/index.ts'
import type { Database } from './database.ts'
import { CUSTOMER, signIn } from './sign-in.ts'

export function createApp(database: Database, audit: (line: string) => void): App {
  const app = new App()

  app.use(signIn(database))
  app.use(async (request, next) => {
    const response = await next()
    const { name } = request.get(CUSTOMER)
    audit(`${name} ${request.method} ${request.path} ${response.status}`)
    return response
  })

  app.get('/orders', async (request) => {
    const customer = request.get(CUSTOMER)
    const orders = await database.listOrders(customer.id)
    return { customer: customer.name, orders }
  })

  return app
}
