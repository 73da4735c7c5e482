// A page in Chromium that notes each error, and each request that leaves the site.
import { openPage } from '../../final/test/browser.ts'

export async function watchedPage(context, site) {
  const page = await openPage(context)
  const [problems, fetched] = [[], []]
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (line) => line.type() === 'error' && problems.push(line.text()))
  page.context().on('request', (request) => fetched.push(request.url()))
  await page.context().route(
    (url) => !url.href.startsWith(site),
    (route) => {
      problems.push(route.request().url())
      return route.abort()
    },
  )
  return { page, problems, fetched }
}
