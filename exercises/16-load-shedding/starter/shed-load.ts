// Middleware that runs a few requests, keeps a few waiting, and refuses the rest.
import { HttpError } from '../../../chapters/16-limits/src/base/errors.ts'
import type { Middleware } from '../../../chapters/16-limits/src/middleware/chain.ts'

export interface ShedLoadOptions {
  maxRunning: number
  maxWaiting: number
  /** In seconds. */
  retryAfter: number
}

export function shedLoad(options: ShedLoadOptions): Middleware {
  return (request, next) => next()
}
