// Answers in the way that suits whoever is asking.
import { type HttpRequest, HttpResponse, negotiate } from '../src/index.ts'

/** A browser is sent back to the list. A program gets the todo, and where to find it. */
export function saved(
  request: HttpRequest,
  todo: { id: number },
  status = 200,
): Promise<HttpResponse> {
  return negotiate(request, todo, {
    message: status === 201 ? 'todos, create' : 'todos, update',
    status,
    headers: status === 201 ? { location: `/todos/${todo.id}` } : {},
    html: () => HttpResponse.redirect('/todos'),
  })
}

export function fromBrowser(request: HttpRequest): boolean {
  return !request.format && /text\/html/i.test(request.headers.get('accept') ?? '')
}
