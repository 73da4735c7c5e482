// Small helpers that the engines share, for reading what was typed and showing what came of it.
import type { Panel } from './lab.ts'

/** A list gets a line for each item. */
export function json(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0)
    return JSON.stringify(value) ?? 'undefined'
  return value.map((item) => JSON.stringify(item)).join('\n')
}

/** An error, in the framework's own words. */
export function failure(error: unknown): Panel {
  const { status, message = String(error) } = Object(error)
  const title = status ? `Refused with ${status}` : 'Error'
  return { title, tone: 'bad', text: message }
}

/** A text box ends its lines with \n, and HTTP with \r\n. */
export function toWire(typed: string): Buffer {
  return Buffer.from(typed.replace(/\r?\n/g, '\r\n'))
}

/** Every byte, with those that cannot be seen spelt out. */
export function spell(bytes: Uint8Array): string {
  const names: Record<string, string> = { '\r': '\\r', '\n': '\\n\n' }
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(
      /[^ -~]/g,
      (it) => names[it] ?? `\\x${it.charCodeAt(0).toString(16).padStart(2, '0')}`,
    )
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor

/** Runs the reader's own JavaScript, with the given names in scope. */
export function evaluate(code: string, scope: object): Promise<unknown> {
  return new AsyncFunction(...Object.keys(scope), code)(...Object.values(scope))
}
