// Middleware that refuses a client who asks too often.
import { HttpError, type Middleware } from '../../../chapters/05-middleware/src/index.ts'

export interface RateLimitOptions {
  limit: number
  windowMs: number
  /** The time in milliseconds. */
  now?: () => number
}

export function rateLimit(options: RateLimitOptions): Middleware {
  const { limit, windowMs, now = () => performance.now() } = options
  /** For each key, when each of its recent requests stops counting, soonest first. */
  const clients = new Map<string, number[]>()
  let nextSweep = 0

  return (request, next) => {
    const time = now()
    if (time >= nextSweep) {
      forgetIdle(clients, time)
      nextSweep = time + windowMs
    }
    const key = request.headers.get('x-api-key') ?? ''
    const expiries = (clients.get(key) ?? []).filter((expiry) => expiry > time)
    if (expiries.length >= limit) throw tooManyRequests(expiries[0] - time)

    // Before next(), or slow requests would all get in while the first was running.
    clients.set(key, [...expiries, time + windowMs])
    return next()
  }
}

function forgetIdle(clients: Map<string, number[]>, time: number): void {
  for (const [key, expiries] of clients) {
    if (expiries.every((expiry) => expiry <= time)) clients.delete(key)
  }
}

function tooManyRequests(waitMs: number): HttpError {
  const seconds = Math.ceil(waitMs / 1000)
  return new HttpError(429, `Too many requests. Try again in ${seconds} s`, {
    headers: { 'retry-after': String(seconds) },
  })
}
