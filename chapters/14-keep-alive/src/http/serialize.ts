// Turns a response into the bytes that go on the wire (RFC 9112, 4 and 6).
import type { HttpRequest } from './request.ts'
import type { HttpResponse } from './response.ts'
import { REASONS } from './status.ts'

// These say where the message ends, so only the server may write them.
const FRAMING = new Set(['content-length', 'transfer-encoding', 'connection'])

export function serialize(
  response: HttpResponse,
  request?: HttpRequest,
  keepAlive = false,
): Buffer {
  const { status, headers } = response
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new RangeError(`A status must be a number from 200 to 599, not ${status}`)
  }
  const hasBody = status !== 204 && status !== 304
  const body = Buffer.from(hasBody ? response.body : '')

  let head = `HTTP/1.1 ${status} ${REASONS[status] ?? ''}\r\n`
  for (const [name, value] of headers) {
    if (!FRAMING.has(name)) head += `${name}: ${value}\r\n`
  }
  if (hasBody) head += `content-length: ${body.length}\r\n`
  if (!headers.has('date')) head += `date: ${new Date().toUTCString()}\r\n`
  head += `connection: ${keepAlive ? 'keep-alive' : 'close'}\r\n\r\n`

  // RFC 9110, 9.3.2: HEAD gets the head that GET would get, length included.
  if (request?.method === 'HEAD') return Buffer.from(head, 'latin1')
  return Buffer.concat([Buffer.from(head, 'latin1'), body])
}
