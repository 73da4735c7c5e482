// Middleware that remembers public pages, and forgets them all every so often.
import type {
  HttpRequest,
  HttpResponse,
  Middleware,
} from '../../../chapters/12-negotiation/src/index.ts'

interface Version {
  response: HttpResponse
  /** Each header in the response's Vary, with the value that its request had. */
  askedWith: [name: string, value: string | undefined][]
}

export function cacheFor(seconds: number): Middleware {
  const pages = new Map<string, Version[]>()
  let expires = 0

  function remember(request: HttpRequest, response: HttpResponse): void {
    const names = response.headers.get('vary')?.match(/[^\s,]+/g) ?? ([] as string[])
    // A star says that no list of headers can tell the versions apart.
    if (names.includes('*')) return
    const versions = pages.get(request.target) ?? []
    versions.push({
      response,
      askedWith: names.map((name) => [name, request.headers.get(name)]),
    })
    pages.set(request.target, versions)
  }

  return async (request, next) => {
    if (request.method !== 'GET') return next()
    if (Date.now() >= expires) {
      pages.clear()
      expires = Date.now() + seconds * 1000
    }

    const remembered = pages
      .get(request.target)
      ?.find((version) => suits(version, request))
    if (remembered) return remembered.response

    const response = await next()
    if (response.status === 200) remember(request, response)
    return response
  }
}

function suits({ askedWith }: Version, request: HttpRequest): boolean {
  return askedWith.every(([name, value]) => request.headers.get(name) === value)
}
