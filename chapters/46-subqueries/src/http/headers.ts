// Header fields. A name ignores case and may appear more than once (RFC 9110, 5).

export type HeadersInit = Record<string, string> | Iterable<[string, string]>

export class HttpHeaders {
  readonly #fields = new Map<string, string[]>()

  constructor(init: HeadersInit = []) {
    const fields = Symbol.iterator in init ? init : Object.entries(init)
    for (const [name, value] of fields) this.append(name, value)
  }

  get(name: string): string | undefined {
    return this.#fields.get(name.toLowerCase())?.join(', ')
  }

  has(name: string): boolean {
    return this.#fields.has(name.toLowerCase())
  }

  set(name: string, value: string): void {
    checkField(name, value)
    this.#fields.set(name.toLowerCase(), [value])
  }

  delete(name: string): void {
    this.#fields.delete(name.toLowerCase())
  }

  append(name: string, value: string): void {
    checkField(name, value)
    const values = this.#fields.get(name.toLowerCase())
    if (values) values.push(value)
    else this.#fields.set(name.toLowerCase(), [value])
  }

  *[Symbol.iterator](): Iterator<[string, string]> {
    for (const [name, values] of this.#fields) {
      for (const value of values) yield [name, value]
    }
  }
}

// A line break in a field would let its author write headers, or a body, of their own.
function checkField(name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a valid header name`)
  }
  if (/[^\t -~\x80-\xff]/.test(value)) {
    throw new TypeError(
      `The ${name} header cannot hold line breaks, control characters or text ` +
        'outside Latin-1. Encode the value first, say with encodeURIComponent.',
    )
  }
}
