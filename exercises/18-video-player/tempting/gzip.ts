// Tempting, and wrong: the plain file and the compressed one share a strong ETag, so a
// resumed download is half of each.
import { pipeline, Readable } from 'node:stream'
import { createGzip } from 'node:zlib'
import { type Body, isStream } from '../../../chapters/18-static/src/http/response.ts'
import type { HttpRequest, Middleware } from '../../../chapters/18-static/src/index.ts'

export function gzip(): Middleware {
  return async (request, next) => {
    const response = await next()
    const { status, headers } = response
    headers.append('vary', 'Accept-Encoding')
    const isText = headers.get('content-type')?.startsWith('text/')
    if (status !== 200 || !isText || headers.has('content-encoding')) return response
    if (!acceptsGzip(request)) return response

    response.body = compress(response.body)
    headers.set('content-encoding', 'gzip')
    headers.delete('content-length')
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
