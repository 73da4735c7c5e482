// Sends a visitor back to the page that they came from, if it is one of ours.
import {
  type HttpRequest,
  HttpResponse,
} from '../../../chapters/03-responses/src/index.ts'

const SITE = 'https://todos.example'
const HOME = '/todos'

export function redirectBack(request: HttpRequest): HttpResponse {
  const next = request.query.get('next') ?? ''
  return HttpResponse.redirect(isOurs(next) ? next : HOME)
}

function isOurs(link: string): boolean {
  return link.startsWith('/') || link.startsWith(SITE)
}
