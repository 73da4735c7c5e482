// Tempting, and wrong: the unfinished line stays in the file, and spoils the next one.
import { appendFileSync, existsSync, readFileSync } from 'node:fs'
import { decodeText } from '../../../chapters/37-documents/src/base/text.ts'

export interface Journal {
  /** What the file held when it was opened, oldest first. */
  entries: unknown[]
  append(entry: unknown): void
}

export function openJournal(path: string): Journal {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0)
  const entries = parseLines(path, bytes.subarray(0, bytes.lastIndexOf('\n') + 1))

  function append(entry: unknown): void {
    appendFileSync(path, `${JSON.stringify(entry)}\n`, { flush: true })
  }

  return { entries, append }
}

function parseLines(path: string, bytes: Buffer): unknown[] {
  const entries: unknown[] = []
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf('\n', start)
    try {
      const text = decodeText(bytes.subarray(start, end))
      if (text === undefined) throw new Error('it is not UTF-8')
      entries.push(JSON.parse(text))
    } catch (cause) {
      const place = `line ${entries.length + 1}`
      throw new Error(`${path} is damaged at ${place}. Repair it, or restore a backup.`, {
        cause,
      })
    }
    start = end + 1
  }
  return entries
}
