// Tempting, and wrong: a generator that awaits an event cannot stop until one comes.
import { HttpResponse } from '../../../chapters/17-streams/src/index.ts'

export interface ServerEvent {
  event?: string
  data: string
}

const HEADERS = { 'content-type': 'text/event-stream', 'cache-control': 'no-store' }

export function eventStream(events: AsyncIterable<ServerEvent>): HttpResponse {
  return new HttpResponse(formatAll(events), { headers: HEADERS })
}

async function* formatAll(events: AsyncIterable<ServerEvent>): AsyncIterable<string> {
  for await (const event of events) yield format(event)
}

function format({ event, data }: ServerEvent): string {
  const lines = data.split(/\r\n|\r|\n/).map((line) => `data: ${line}\n`)
  const name = event === undefined ? '' : `event: ${event}\n`
  return `${name}${lines.join('')}\n`
}
