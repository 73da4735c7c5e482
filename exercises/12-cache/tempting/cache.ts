// Tempting, and wrong: Accept is not the only header that a page can depend on.
import type {
  HttpRequest,
  HttpResponse,
  Middleware,
} from '../../../chapters/12-negotiation/src/index.ts'

export function cacheFor(seconds: number): Middleware {
  const pages = new Map<string, HttpResponse>()
  let expires = 0

  return async (request, next) => {
    if (request.method !== 'GET') return next()
    if (Date.now() >= expires) {
      pages.clear()
      expires = Date.now() + seconds * 1000
    }

    const key = keyOf(request)
    const remembered = pages.get(key)
    if (remembered) return remembered

    const response = await next()
    if (response.status === 200) pages.set(key, response)
    return response
  }
}

// The target has the query in it, so ?page=2 is a page of its own.
function keyOf(request: HttpRequest): string {
  return `${request.target} ${request.headers.get('accept')}`
}
