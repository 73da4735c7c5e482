// Messages that wait in the session until a page has shown them.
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
    let shown: string[] | undefined
    // Only a template knows if it shows messages, so reading them is what uses them up.
    Object.defineProperty(request.viewData, 'messages', {
      get() {
        shown ??= take(request)
        return shown
      },
    })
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
