// Sends a visitor back to the page that they came from, if it is one of ours.
import {
  type HttpRequest,
  HttpResponse,
} from '../../../chapters/03-responses/src/index.ts'

const SITE = 'https://todos.example'
const HOME = '/todos'

export function redirectBack(request: HttpRequest): HttpResponse {
  const next = request.query.get('next') ?? ''
  return HttpResponse.redirect(ourUrl(next) ?? HOME)
}

/** Gives the whole URL, because a path alone could start with // and name a host. */
function ourUrl(link: string): string | undefined {
  if (link === '' || !URL.canParse(link, SITE)) return undefined
  const { href } = new URL(link, SITE)
  return href.startsWith(`${SITE}/`) ? href : undefined
}
