// Tempting, and wrong: the next request takes the messages, even if it shows no page.
import {
  type HttpRequest,
  type Middleware,
  SESSION,
} from '../../../chapters/21-sessions/src/index.ts'

const KEY = 'flash'

export function flash(request: HttpRequest, message: string): void {
  request.get(SESSION).set(KEY, [...waiting(request), message])
}

export function flashMessages(): Middleware {
  return (request, next) => {
    request.viewData.messages = take(request)
    return next()
  }
}

function waiting(request: HttpRequest): string[] {
  return (request.get(SESSION).get(KEY) as string[] | undefined) ?? []
}

function take(request: HttpRequest): string[] {
  const messages = waiting(request)
  request.get(SESSION).delete(KEY)
  return messages
}
