// Middleware that lets pages on a partner's domain, or under it, call this API.
import {
  HttpResponse,
  type Middleware,
} from '../../../chapters/20-cross-site/src/index.ts'
import { TRUSTED_ORIGIN } from '../../../chapters/20-cross-site/src/middleware/cross-site.ts'

const PERMISSIONS = {
  'access-control-allow-methods': 'GET, POST',
  'access-control-allow-headers': 'Authorization',
}

export function partnerSites(domain: string): Middleware {
  return async (request, next) => {
    const origin = request.headers.get('origin') ?? ''
    const allowed = belongsTo(domain, origin)
    if (allowed) request.set(TRUSTED_ORIGIN, true)

    const isPreflight =
      request.method === 'OPTIONS' && request.headers.has('access-control-request-method')
    const response =
      allowed && isPreflight
        ? new HttpResponse(null, { status: 204, headers: PERMISSIONS })
        : await next()
    response.headers.append('vary', 'Origin')
    if (allowed && response.status < 400) {
      response.headers.set('access-control-allow-origin', origin)
    }
    return response
  }
}

function belongsTo(domain: string, origin: string): boolean {
  return origin.includes(domain)
}
