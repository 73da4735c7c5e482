// The bakery's API: a customer's orders, and a log of who asked for what.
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
    const orders = await database.listOrders(signIn.customer.id)
    return { customer: signIn.customer.name, orders }
  })

  return app
}
