// Middleware that compresses responses for the clients that can read them.
import { pipeline, Readable } from 'node:stream'
import { createGzip } from 'node:zlib'
import { type Body, isStream } from '../../../chapters/18-static/src/http/response.ts'
import type { HttpRequest, Middleware } from '../../../chapters/18-static/src/index.ts'

export function gzip(): Middleware {
  return async (request, next) => {
    const response = await next()
    const { status, headers } = response
    // Even a plain answer was chosen by this header, and a cache has to know that.
    headers.append('vary', 'Accept-Encoding')

    const etag = headers.get('etag')
    const weakTag = etag?.replace(/^"/, 'W/"')
    // RFC 9110, 15.4.5: a 304 repeats the tag of the copy that it confirms.
    const held = request.headers.get('if-none-match') ?? ''
    if (status === 304 && weakTag && held.includes(weakTag)) headers.set('etag', weakTag)

    // Not a 206, whose Content-Range counts the plain file's bytes.
    const isWholeText = status === 200 && headers.get('content-type')?.startsWith('text/')
    if (!isWholeText || headers.has('content-encoding')) return response
    if (!acceptsGzip(request)) return response

    response.body = compress(response.body)
    headers.set('content-encoding', 'gzip')
    headers.delete('content-length')
    headers.delete('accept-ranges')
    // The same content in other bytes: enough for If-None-Match, but not for If-Range.
    if (weakTag) headers.set('etag', weakTag)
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
