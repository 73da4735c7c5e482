// A takeaway: how it takes an order, and how it stops for a deploy.
import { App } from '../../../chapters/16-limits/src/app.ts'
import { HttpResponse } from '../../../chapters/16-limits/src/http/response.ts'
import { logError } from '../../../chapters/16-limits/src/middleware/error-response.ts'
import type { Server } from '../../../chapters/16-limits/src/server/listen.ts'

export interface Services {
  /** Throws an HttpError if the card is declined. */
  charge(dish: string): Promise<void>
  /** Gives the courier's name. */
  bookCourier(dish: string): Promise<string>
  db: {
    addOrder(dish: string): Promise<number>
    setCourier(id: number, courier: string): Promise<void>
    close(): Promise<void>
  }
}

export interface Shop {
  app: App
  shutDown(server: Server): Promise<void>
}

export function createShop({ charge, bookCourier, db }: Services): Shop {
  const app = new App()
  const unfinished = new Set<Promise<unknown>>()

  async function track<Result>(work: Promise<Result>): Promise<Result> {
    unfinished.add(work)
    try {
      return await work
    } finally {
      unfinished.delete(work)
    }
  }

  // The server waits only for sockets, and a handler can outlive its socket.
  app.use((_request, next) => track(next()))

  app.post('/orders/{dish}', async (request) => {
    const { dish } = request.params
    await charge(dish)
    const id = await db.addOrder(dish)
    track(arrangeDelivery(id, dish)).catch((error) => logError(error, request))
    return HttpResponse.json({ id }, { status: 202 })
  })

  async function arrangeDelivery(id: number, dish: string): Promise<void> {
    await db.setCourier(id, await bookCourier(dish))
  }

  async function shutDown(server: Server): Promise<void> {
    await server.close()
    // A handler that finishes while we wait leaves a booking behind it.
    while (unfinished.size > 0) await Promise.allSettled(unfinished)
    await db.close()
  }

  return { app, shutDown }
}
