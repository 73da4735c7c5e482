// Tempting, and wrong: a counter that resets lets a burst through on each side of it.
import { HttpError, type Middleware } from '../../../chapters/05-middleware/src/index.ts'

export interface RateLimitOptions {
  limit: number
  windowMs: number
  /** The time in milliseconds. */
  now?: () => number
}

export function rateLimit(options: RateLimitOptions): Middleware {
  const { limit, windowMs, now = () => performance.now() } = options
  const clients = new Map<string, { count: number; resetAt: number }>()

  return (request, next) => {
    const time = now()
    const key = request.headers.get('x-api-key') ?? ''
    let client = clients.get(key)
    if (!client || time >= client.resetAt) {
      client = { count: 0, resetAt: time + windowMs }
      clients.set(key, client)
    }
    if (client.count >= limit) throw tooManyRequests(client.resetAt - time)
    client.count += 1
    return next()
  }
}

function tooManyRequests(waitMs: number): HttpError {
  const seconds = Math.ceil(waitMs / 1000)
  return new HttpError(429, `Too many requests. Try again in ${seconds} s`, {
    headers: { 'retry-after': String(seconds) },
  })
}
