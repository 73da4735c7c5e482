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
  const { maxRunning, maxWaiting, retryAfter } = options
  const waiting: (() => void)[] = []
  let running = 0

  return async (_request, next) => {
    if (running < maxRunning) running += 1
    else if (waiting.length >= maxWaiting) throw tooBusy(retryAfter)
    else await new Promise<void>((resolve) => waiting.push(resolve))

    try {
      return await next()
    } finally {
      // The place is handed over, not freed, or a newcomer could get to it first.
      const wake = waiting.shift()
      if (wake) wake()
      else running -= 1
    }
  }
}

function tooBusy(seconds: number): HttpError {
  return new HttpError(503, `The server is too busy. Try again in ${seconds} s`, {
    headers: { 'retry-after': String(seconds) },
  })
}
