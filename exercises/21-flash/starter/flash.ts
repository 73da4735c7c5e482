// Messages that wait in the session until a page has shown them.
import {
  type HttpRequest,
  type Middleware,
  SESSION,
} from '../../../chapters/21-sessions/src/index.ts'

export function flash(request: HttpRequest, message: string): void {}

export function flashMessages(): Middleware {
  return (request, next) => next()
}
