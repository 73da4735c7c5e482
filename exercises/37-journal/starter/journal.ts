// A file of JSON lines that is only ever added to.
import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs'
import { decodeText } from '../../../chapters/37-documents/src/base/text.ts'

export interface Journal {
  /** What the file held when it was opened, oldest first. */
  entries: unknown[]
  append(entry: unknown): void
}

export function openJournal(path: string): Journal {
  return { entries: [], append(entry) {} }
}
