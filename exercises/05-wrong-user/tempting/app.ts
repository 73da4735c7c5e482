// Tempting, and wrong: the handler copies the customer in time, but the log does not.
import { App } from '../../../chapters/05-middleware/src/index.ts'
import type { Database } from './database.ts'
import { SignIn } from './sign-in.ts'

export function createApp(database: Database, audit: (line: string) => void): App {
  const app = new App()
  const signIn = new SignIn(database)

  app.use(signIn)
  app.use(async (request, next) => {
    const response = await next()
    const { name } = signIn.customer
    audit(`${name} ${request.method} ${request.path} ${response.status}`)
    return response
  })

  app.get('/orders', async () => {
    const customer = signIn.customer
    const orders = await database.listOrders(customer.id)
    return { customer: customer.name, orders }
  })

  return app
}
