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
  return (request, next) => next()
}
