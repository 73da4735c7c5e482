// Answers a change in the way that suits whoever asked for it.
import { type HttpRequest, HttpResponse } from '../src/index.ts'

/** A form is sent back to the list. A program gets the todo. */
export function saved(request: HttpRequest, todo: object, status = 200): HttpResponse {
  if (sentJson(request)) return HttpResponse.json(todo, { status })
  return HttpResponse.redirect('/todos')
}

export function sentJson(request: HttpRequest): boolean {
  return /json/i.test(request.headers.get('content-type') ?? '')
}
