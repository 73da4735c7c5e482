// Pages that are read in order, wherever they are mounted.
import {
  HttpError,
  type HttpRequest,
  HttpResponse,
  Router,
} from '../../../chapters/38-routers/src/index.ts'

export interface Page {
  slug: string
  text: string
  /** Slugs that the page used to have. */
  formerly?: string[]
}

export function handbook(pages: Page[]): Router {
  const router = new Router()
  router.get('/', (request) => redirect(request, pages[0], 302))
  router.get('/{slug}', (request) => {
    const { slug } = request.params
    const index = pages.findIndex((page) => page.slug === slug)
    if (index === -1) {
      const renamed = pages.find((page) => page.formerly?.includes(slug))
      if (!renamed) throw new HttpError(404, 'The handbook has no such page')
      return redirect(request, renamed, 301)
    }
    const [previous, next] = [pages[index - 1], pages[index + 1]]
    return {
      text: pages[index].text,
      // At the root the base is empty, and an empty link means "this page".
      start: request.base || '/',
      previous: previous ? linkTo(request, previous) : null,
      next: next ? linkTo(request, next) : null,
    }
  })
  return router
}

function linkTo(request: HttpRequest<unknown>, page: Page): string {
  return `${request.base}/${encodeURIComponent(page.slug)}`
}

function redirect(
  request: HttpRequest<unknown>,
  page: Page,
  status: number,
): HttpResponse {
  const query = /\?.*/s.exec(request.target)?.[0] ?? ''
  return HttpResponse.redirect(linkTo(request, page) + query, status)
}
