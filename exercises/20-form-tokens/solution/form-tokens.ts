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

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS']

export function formTokens(options: FormTokenOptions): Middleware {
  const { secret, maxAge, visitorOf, now = Date.now } = options

  function tokenFor(visitor: string, expires: number): string {
    // As JSON, no two pairs of values can run together into the same text.
    const text = JSON.stringify(['form token', visitor, expires])
    return `${expires}.${createHmac('sha256', secret).update(text).digest('base64url')}`
  }

  function isGood(token: string, visitor: string): boolean {
    const expires = Number.parseInt(token, 10)
    return now() < expires && isSame(token, tokenFor(visitor, expires))
  }

  return async (request, next) => {
    const visitor = visitorOf(request)
    request.viewData.formToken = tokenFor(visitor, Math.floor(now() + maxAge * 1000))
    if (SAFE_METHODS.includes(request.method)) return next()
    if (isGood(await tokenIn(request), visitor)) return next()
    throw new HttpError(403, 'The form token is missing or out of date. Reload the page.')
  }
}

async function tokenIn(request: HttpRequest): Promise<string> {
  const header = request.headers.get('x-form-token')
  if (header !== undefined) return header
  // A body that cannot be read as a form has no token in it.
  const form = await request.form().catch(() => undefined)
  const field = form?.get('_token')
  return typeof field === 'string' ? field : ''
}

function isSame(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(expected)]
  return left.length === right.length && timingSafeEqual(left, right)
}
