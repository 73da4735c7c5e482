// Tempting, and wrong: it checks a URL but sends its path, and a path can start with //.
import {
  type HttpRequest,
  HttpResponse,
} from '../../../chapters/03-responses/src/index.ts'

const SITE = 'https://todos.example'
const HOME = '/todos'

export function redirectBack(request: HttpRequest): HttpResponse {
  const next = request.query.get('next') ?? ''
  return HttpResponse.redirect(ourPath(next) ?? HOME)
}

function ourPath(link: string): string | undefined {
  if (link === '' || !URL.canParse(link, SITE)) return undefined
  const url = new URL(link, SITE)
  return url.origin === SITE ? url.pathname + url.search + url.hash : undefined
}
