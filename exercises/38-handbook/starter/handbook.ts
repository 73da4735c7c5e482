// Pages that are read in order, wherever they are mounted.
import { HttpError, Router } from '../../../chapters/38-routers/src/index.ts'

export interface Page {
  slug: string
  text: string
  /** Slugs that the page used to have. */
  formerly?: string[]
}

export function handbook(pages: Page[]): Router {
  const router = new Router()
  router.get('/{slug}', (request) => {
    const page = pages.find(({ slug }) => slug === request.params.slug)
    if (!page) throw new HttpError(404, 'The handbook has no such page')
    return { text: page.text }
  })
  return router
}
