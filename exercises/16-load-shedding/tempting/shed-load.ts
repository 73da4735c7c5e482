// Tempting, and wrong: until the woken request runs, its place looks free to a newcomer.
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
    if (running >= maxRunning) {
      if (waiting.length >= maxWaiting) throw tooBusy(retryAfter)
      await new Promise<void>((resolve) => waiting.push(resolve))
    }
    running += 1
    try {
      return await next()
    } finally {
      running -= 1
      waiting.shift()?.()
    }
  }
}

function tooBusy(seconds: number): HttpError {
  return new HttpError(503, `The server is too busy. Try again in ${seconds} s`, {
    headers: { 'retry-after': String(seconds) },
  })
}
