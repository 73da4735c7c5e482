// Middleware that compresses responses for the clients that can read them.
import { pipeline, Readable } from 'node:stream'
import { createGzip } from 'node:zlib'
import { type Body, isStream } from '../../../chapters/18-static/src/http/response.ts'
import type { HttpRequest, Middleware } from '../../../chapters/18-static/src/index.ts'

export function gzip(): Middleware {
  return async (request, next) => {
    const response = await next()
    const { status, headers } = response
    const hasContent = status < 300 && status !== 204
    if (!hasContent || headers.has('content-encoding')) return response
    if (!acceptsGzip(request)) return response

    response.body = compress(response.body)
    headers.set('content-encoding', 'gzip')
    headers.delete('content-length')
    const etag = headers.get('etag')
    if (etag) headers.set('etag', etag.replace(/"$/, '-gzip"'))
    return response
  }
}

function acceptsGzip({ headers }: HttpRequest): boolean {
  const codings = (headers.get('accept-encoding') ?? '').split(',')
  return codings.some((coding) => {
    const [name, weight = 'q=1'] = coding.toLowerCase().split(';')
    return name.trim() === 'gzip' && Number(weight.split('=')[1]) > 0
  })
}

function compress(body: Body): Readable {
  const source = Readable.from(isStream(body) ? body : [body])
  // A failure destroys the stream that we return, so the server hears of it there.
  return pipeline(source, createGzip(), () => {})
}
