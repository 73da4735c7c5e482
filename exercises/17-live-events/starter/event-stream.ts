// Turns a subscription into a response of server-sent events.
import { HttpResponse } from '../../../chapters/17-streams/src/index.ts'

export interface ServerEvent {
  event?: string
  data: string
}

export function eventStream(events: AsyncIterable<ServerEvent>): HttpResponse {
  return new HttpResponse('')
}
