// Runs an app as a function from the Fetch standard's Request to its Response.
import { exchange, type Handling } from './exchange.ts'

export async function answerFetch(app: Handling, request: Request): Promise<Response> {
  const url = new URL(request.url)
  const others = [...request.headers].filter(([name]) => name !== 'host')
  const { status, headers, body, release } = await exchange(app, {
    method: request.method,
    target: url.pathname + url.search,
    version: '1.1',
    headers: [['host', url.host], ...others],
    body: request.body ?? [],
    isEncrypted: url.protocol === 'https:',
  })

  if (body === undefined || body instanceof Uint8Array || status === 205) {
    release()
    // A Response refuses any body with a 205, even an empty one.
    return new Response(status === 205 ? null : (body as Uint8Array), { status, headers })
  }
  if (request.signal.aborted) release()
  request.signal.addEventListener('abort', release)
  return new Response(toWebStream(body, release), { status, headers })
}

/** `pull` is called only when the reader wants more, which is all that backpressure is. */
function toWebStream(pieces: AsyncGenerator<Uint8Array>, release: () => void) {
  function stop(): void {
    release()
    pieces.return(undefined).catch(() => {})
  }
  return new ReadableStream<Uint8Array>({
    async pull(controller) {
      const step = await pieces.next().catch((error) => {
        stop()
        throw error
      })
      if (!step.done) return controller.enqueue(step.value)
      stop()
      controller.close()
    },
    cancel: stop,
  })
}
