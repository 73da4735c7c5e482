// Puts the web side together: the one object that an app talks to.
import type { HttpRequest } from './http/request.ts'
import { type HttpResponse, toResponse } from './http/response.ts'
import { Router } from './routing/router.ts'
import { serve } from './server/connection.ts'
import { type ListenOptions, listen, type Server } from './server/listen.ts'

export class App extends Router {
  async handle(request: HttpRequest): Promise<HttpResponse> {
    const { handler, params } = this.match(request.method, request.path)
    request.params = params
    return toResponse(await handler(request))
  }

  listen(options?: ListenOptions): Promise<Server> {
    return listen((socket) => serve(socket, (request) => this.handle(request)), options)
  }
}
