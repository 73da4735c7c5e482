// One request and its reply, for when somebody else's server does the talking.
import { HttpError } from '../base/errors.ts'
import { type Limits, overLimit } from '../base/limits.ts'
import { ByteQueue } from '../http/byte-queue.ts'
import { bodyLength } from '../http/framing.ts'
import { checkHead, type Head } from '../http/head.ts'
import { HttpHeaders } from '../http/headers.ts'
import { HttpRequest } from '../http/request.ts'
import { type HttpResponse, isStream, type Stream } from '../http/response.ts'
import { checkStatus, FRAMING, type Framing, framingOf } from '../http/serialize.ts'
import { errorResponse } from '../middleware/error-response.ts'
import { checkedPieces } from './pieces.ts'

/** All that an adapter needs of an app. */
export interface Handling {
  settings: Limits
  handle(request: HttpRequest): Promise<HttpResponse>
}

export interface Incoming extends Omit<Head, 'headers'> {
  headers: [string, string][]
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>
  ip?: string
  isEncrypted: boolean
}

export interface Outgoing {
  status: number
  headers: [string, string][]
  body?: Uint8Array | AsyncGenerator<Uint8Array>
  /** To be called when the reply has been sent, or will never be. */
  release(): void
}

/** Never rejects. Whatever goes wrong becomes a reply. */
export async function exchange(app: Handling, incoming: Incoming): Promise<Outgoing> {
  let request: HttpRequest | undefined
  let response: HttpResponse
  try {
    request = await receive(incoming, app.settings)
    request.ip = incoming.ip
    if (incoming.isEncrypted) request.protocol = 'https'
    response = await app.handle(request)
    checkStatus(response.status)
  } catch (error) {
    response = errorResponse(error, request)
  }

  const framing = framingOf(response, request)
  const headers = [...response.headers].filter(([name]) => !FRAMING.has(name))
  if (typeof framing === 'number') headers.push(['content-length', String(framing)])
  const hasBody = incoming.method !== 'HEAD' && framing !== 'no body'
  const body = hasBody ? bytesOf(response.body, framing, request) : undefined
  return { status: response.status, headers, body, release: () => request?.release() }
}

async function receive(incoming: Incoming, limits: Limits): Promise<HttpRequest> {
  const head = checkHead({ ...incoming, headers: new HttpHeaders(incoming.headers) })
  // This refuses a body that says it is too large. One that does not say, we must count.
  bodyLength(head, limits)
  const body = new ByteQueue()
  try {
    for await (const piece of incoming.body) {
      body.push(piece)
      if (body.length > limits.maxBodyBytes) break
    }
  } catch {
    throw new HttpError(400, 'The request was cut short')
  }
  if (body.length > limits.maxBodyBytes) throw overLimit(413, limits, 'maxBodyBytes')
  return new HttpRequest(head, body.take(body.length), limits)
}

function bytesOf(
  body: string | Uint8Array | Stream,
  framing: Framing,
  request?: HttpRequest,
): Outgoing['body'] {
  if (isStream(body)) return checkedPieces(body, framing, request as HttpRequest)
  return typeof body === 'string' ? Buffer.from(body) : body
}
