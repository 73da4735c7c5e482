// Turns a response into the bytes that go on the wire (RFC 9112, 4 and 6).
import { HttpHeaders } from './headers.ts'
import type { HttpRequest } from './request.ts'
import { type HttpResponse, isStream } from './response.ts'
import { REASONS } from './status.ts'

// These say where the message ends, so only the server may write them.
export const FRAMING = new Set([
  'content-length',
  'transfer-encoding',
  'connection',
  'keep-alive',
])

/** How the client will know where the body ends. */
export type Framing = number | 'chunked' | 'close' | 'no body'

export function framingOf(response: HttpResponse, request?: HttpRequest): Framing {
  const { status, headers, body } = response
  if (status === 204 || status === 304) return 'no body'
  if (!isStream(body)) return Buffer.byteLength(body)
  const declared = headers.get('content-length') ?? ''
  if (/^\d{1,15}$/.test(declared)) return Number(declared)
  return request?.version === '1.1' ? 'chunked' : 'close'
}

export function checkStatus(status: number): void {
  if (Number.isInteger(status) && status >= 200 && status <= 599) return
  throw new RangeError(`A status must be a number from 200 to 599, not ${status}`)
}

const today = { second: 0, text: '' }

/** It takes long to write a date, and the answer changes only once a second. */
function httpDate(): string {
  const second = Math.floor(Date.now() / 1000)
  if (second !== today.second) {
    Object.assign(today, { second, text: new Date().toUTCString() })
  }
  return today.text
}

/** For a stream this is the head alone. A string has one character for each byte. */
export function serialize(
  response: HttpResponse,
  request?: HttpRequest,
  idleSeconds: number | false = false,
): Buffer | string {
  const { status, headers, body } = response
  checkStatus(status)
  const framing = framingOf(response, request)

  let head = `HTTP/1.1 ${status} ${REASONS[status] ?? ''}\r\n`
  for (const [name, value] of HttpHeaders.fieldsOf(headers)) {
    if (!FRAMING.has(name)) head += `${name}: ${value}\r\n`
  }
  if (typeof framing === 'number') head += `content-length: ${framing}\r\n`
  if (framing === 'chunked') head += 'transfer-encoding: chunked\r\n'
  if (!headers.has('date')) head += `date: ${httpDate()}\r\n`
  if (idleSeconds === false) head += 'connection: close\r\n\r\n'
  else head += `keep-alive: timeout=${idleSeconds}\r\nconnection: keep-alive\r\n\r\n`

  // RFC 9110, 9.3.2: HEAD gets the head that GET would get, length included.
  if (request?.method === 'HEAD' || framing === 'no body' || isStream(body)) return head
  // Text with as many bytes as characters is ASCII, and needs no encoding.
  if (typeof body === 'string' && framing === body.length) return head + body
  return Buffer.concat([Buffer.from(head, 'latin1'), Buffer.from(body)])
}
