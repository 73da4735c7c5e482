// What a format is, and the three that every app starts with.
import { Key } from '../http/key.ts'
import { toCsv } from './csv.ts'
import { toXml } from './xml.ts'

export interface Envelope {
  message: string
  http_status: number
  prev: string | null
  next: string | null
  data: unknown
}

export interface Format {
  /** Without its dot: `json`. */
  suffix: string
  /** The Content-Type to send. */
  type: string
  encode(envelope: Envelope, hints: { columns?: readonly string[] }): string | Uint8Array
}

export const BUILT_IN_FORMATS: Format[] = [
  { suffix: 'json', type: 'application/json', encode: (reply) => JSON.stringify(reply) },
  { suffix: 'xml', type: 'application/xml', encode: toXml },
  {
    suffix: 'csv',
    type: 'text/csv; charset=utf-8',
    encode: ({ data }, { columns }) => toCsv(data, columns),
  },
]

/** The app's formats by suffix, left on each request for `negotiate` to find. */
export const FORMATS = new Key<Map<string, Format>>('formats')
