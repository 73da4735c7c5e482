// The onion: runs a handler inside layers of middleware.
import type { HttpRequest } from '../http/request.ts'
import type { HttpResponse } from '../http/response.ts'
import { finish } from '../http/view.ts'

export type Next = () => Promise<HttpResponse>

export type Middleware<Params = Record<string, string | number>> =
  | ((request: HttpRequest<Params>, next: Next) => unknown)
  | { handle(request: HttpRequest<Params>, next: Next): unknown }

export interface Chain {
  middleware: Middleware[]
  handler: (request: HttpRequest) => unknown
}

export type Recover = (error: unknown, request: HttpRequest) => Promise<HttpResponse>

/** An error becomes a response in the layer that threw it, so outer layers still run. */
export function runChain(
  chain: Chain,
  request: HttpRequest,
  recover: Recover,
  depth = 0,
): HttpResponse | Promise<HttpResponse> {
  const layer = chain.middleware[depth]
  const next = () => Promise.resolve(runChain(chain, request, recover, depth + 1))
  try {
    const reply = layer ? runLayer(layer, request, next) : chain.handler(request)
    return isPromise(reply)
      ? finishLater(reply, request, recover)
      : finish(reply, request)
  } catch (error) {
    return recover(error, request)
  }
}

// To `await`, anything with a `then` is a promise, and so it is to us.
function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

async function finishLater(
  reply: PromiseLike<unknown>,
  request: HttpRequest,
  recover: Recover,
): Promise<HttpResponse> {
  try {
    return finish(await reply, request)
  } catch (error) {
    return recover(error, request)
  }
}

async function runLayer(
  layer: Middleware,
  request: HttpRequest,
  next: Next,
): Promise<unknown> {
  let called = false
  const nextOnce: Next = () => {
    if (called) throw new Error('A middleware called next() twice')
    called = true
    return next()
  }
  const reply = await (typeof layer === 'function'
    ? layer(request, nextOnce)
    : layer.handle(request, nextOnce))
  if (reply !== undefined) return reply
  throw new Error('A middleware returned nothing. Return next(), or a response.')
}
