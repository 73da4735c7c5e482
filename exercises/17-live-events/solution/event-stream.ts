// Turns a subscription into a response of server-sent events.
import { HttpResponse } from '../../../chapters/17-streams/src/index.ts'

export interface ServerEvent {
  event?: string
  data: string
}

const HEADERS = { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }

export function eventStream(events: AsyncIterable<ServerEvent>): HttpResponse {
  const subscription = events[Symbol.asyncIterator]()
  // Not a generator, whose return() would wait its turn behind an unanswered next().
  const pieces: AsyncIterableIterator<string> = {
    // The body is its own iterator, so that `release` finds `return` even if it is never sent.
    [Symbol.asyncIterator]: () => pieces,
    async next() {
      const step = await subscription.next()
      return step.done ? step : { value: format(step.value) }
    },
    async return() {
      await subscription.return?.()
      return { done: true, value: undefined }
    },
  }
  return new HttpResponse(pieces, { headers: HEADERS })
}

function format({ event, data }: ServerEvent): string {
  const lines = data.split(/\r\n|\r|\n/).map((line) => `data: ${line}\n`)
  const name = event === undefined ? '' : `event: ${event}\n`
  return `${name}${lines.join('')}\n`
}
