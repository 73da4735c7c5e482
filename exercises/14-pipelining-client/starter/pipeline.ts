// Sends many requests on one connection, and matches the responses to them.
import { ByteQueue } from '../../../chapters/14-keep-alive/src/http/byte-queue.ts'
import {
  type Reading,
  readBytes,
} from '../../../chapters/14-keep-alive/src/http/reading.ts'
import type { Wire } from '../../../chapters/14-keep-alive/src/server/wire.ts'
import {
  formatRequest,
  type Outgoing,
  type ResponseHead,
  readResponseHead,
} from './messages.ts'

export type Outcome = { status: number; body: string } | 'not run' | 'unknown'

export async function pipeline(wire: Wire, requests: Outgoing[]): Promise<Outcome[]> {
  return []
}
