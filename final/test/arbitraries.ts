// Random requests for the property tests: valid ones, ways to cut them, ways to spoil them.
import fc from 'fast-check'

const from = (alphabet, minLength = 1, maxLength = 8) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength })
const latin1 = (text) => Buffer.from(text, 'latin1')

const token = from("abcXYZ019!#$%&'*+-.^_`|~")
const unicode = fc.string({ unit: 'binary', maxLength: 6 })
const header = fc.tuple(
  token.map((name) => `x${name}`),
  from(' \t:,;"a0\\\xa0\xe9\xff', 0),
)
const lines = (headers) => headers.map(([name, value]) => `${name}:${value}\r\n`).join('')

/** Bytes that are likely to look like the end of something. */
export const content = fc
  .array(
    fc.oneof(
      fc.constantFrom('\r\n', '\r', '\n', '0', '--', '--b', '\r\n--bx'),
      fc.nat(255).map((byte) => String.fromCharCode(byte)),
    ),
  )
  .map((pieces) => pieces.join(''))

const chunk = fc
  .tuple(
    content.filter(Boolean),
    fc.constantFrom('', '00'),
    fc.constantFrom('', ';a', ';a=b;c="d;e"'),
  )
  .map(
    ([data, zeros, extension]) =>
      `${zeros}${data.length.toString(16)}${extension}\r\n${data}\r\n`,
  )

const framedBody = fc.oneof(
  fc.constant('\r\n'),
  content.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`),
  fc
    .tuple(fc.array(chunk, { maxLength: 4 }), fc.array(header, { maxLength: 2 }))
    .map(
      ([chunks, trailers]) =>
        `Transfer-Encoding: chunked\r\n\r\n${chunks.join('')}0\r\n${lines(trailers)}\r\n`,
    ),
)

export const validRequest = fc
  .tuple(
    fc.constantFrom('GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'),
    fc.array(unicode.map(encodeURIComponent), { maxLength: 3 }),
    fc.array(fc.tuple(unicode, unicode), { maxLength: 3 }),
    fc.array(header, { maxLength: 5 }),
    framedBody,
  )
  .map(([method, segments, query, headers, body]) => {
    const target = `/${segments.join('/')}?${new URLSearchParams(query)}`
    return latin1(`${method} ${target} HTTP/1.1\r\nHost: a\r\n${lines(headers)}${body}`)
  })

/** A form's entries, as [name, text] or [name, file name, content], and its request. */
export const multipart = fc
  .array(
    fc.oneof(
      fc.tuple(token, unicode),
      fc.tuple(
        token,
        from('aé🥐 ;=.').map((name) => `f${name}`),
        content,
      ),
    ),
    { maxLength: 4 },
  )
  .map((entries) => {
    const parts = entries.map(([name, text, data]) => {
      const start = `--b\r\nContent-Disposition: form-data; name="${name}"`
      if (data === undefined) return Buffer.from(`${start}\r\n\r\n${text}\r\n`)
      return Buffer.concat([
        Buffer.from(`${start}; filename="${text}"\r\n\r\n`),
        latin1(`${data}\r\n`),
      ])
    })
    const body = Buffer.concat([...parts, latin1('--b--\r\n')])
    const head = `POST /form HTTP/1.1\r\nHost: a\r\nContent-Type: multipart/form-data; boundary=b\r\n`
    return {
      entries,
      bytes: Buffer.concat([
        latin1(`${head}Content-Length: ${body.length}\r\n\r\n`),
        body,
      ]),
    }
  })
  .filter(({ entries }) =>
    entries.every((entry) => !/(^|\r\n)--b(--)?[ \t]*(\r\n|$)/.test(entry.at(-1))),
  )

export const cuts = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
)

export function cut(bytes, sizes) {
  const pieces = []
  for (let start = 0; start < bytes.length; start += pieces.at(-1).length) {
    pieces.push(bytes.subarray(start, start + sizes[pieces.length % sizes.length]))
  }
  return pieces
}

const SPLINTERS = [
  ...'\r\n\0 \t:;,%"\\*#=-+f9\x7f\xff',
  ...[
    '',
    '\r\n',
    '\r\n\r\n',
    'Content-Length: 3\r\n',
    'Transfer-Encoding: chunked\r\n',
    'HTTP/1.0',
  ],
  ...[
    'Expect: 100-continue\r\n',
    'http://b',
    '; charset=x',
    "; filename*=x''%ff",
    '__proto__',
    '--b\r\n',
  ],
]
const edit = fc.tuple(
  fc.nat(),
  fc.constantFrom(0, 1, 1, 2, 8),
  fc.constantFrom(...SPLINTERS),
)

export const spoiltRequest = fc
  .tuple(
    fc.oneof(
      validRequest,
      multipart.map(({ bytes }) => bytes),
    ),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
  )
  .map(([bytes, edits]) => {
    let text = bytes.toString('latin1')
    for (const [place, length, splinter] of edits) {
      const at = place % text.length
      text = text.slice(0, at) + splinter + text.slice(at + length)
    }
    return latin1(text)
  })
