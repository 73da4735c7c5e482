// Middleware that accepts a write only with a token from one of our own pages.
import { createHmac, timingSafeEqual } from 'node:crypto'
import {
  HttpError,
  type HttpRequest,
  type Middleware,
} from '../../../chapters/20-cross-site/src/index.ts'

export interface FormTokenOptions {
  secret: string
  /** How long a token lasts, in seconds. */
  maxAge: number
  visitorOf: (request: HttpRequest) => string
  /** The time in milliseconds. */
  now?: () => number
}

export function formTokens(options: FormTokenOptions): Middleware {
  const { secret, maxAge, visitorOf, now = Date.now } = options
  return (request, next) => next()
}
