import { expect, test } from 'vitest'
import { download } from '#attempt/download.ts'
import { listen, serve } from '../../chapters/03-responses/src/index.ts'
import { client, urlOf } from '../../chapters/checks/support/sockets.ts'

const SHAPE = /^attachment; filename="(.*)"; filename\*=UTF-8''(.*)$/

function namesFor(name) {
  const make = () => download(name, '')
  expect(make, `${JSON.stringify(name)} would get a 500, and no file`).not.toThrow()
  const header = make().headers.get('content-disposition') ?? ''
  expect(header, 'Send both names, laid out as in the task').toMatch(SHAPE)
  const [, fallback, encoded] = SHAPE.exec(header)
  return { fallback, encoded }
}

test('a client gets the header and the very same bytes', async () => {
  const bytes = Uint8Array.of(0x50, 0x4b, 0xff, 0x00)
  const respond = () => download('todos.zip', bytes)
  const url = await urlOf(listen((socket) => serve(socket, respond), { port: 0 }))
  const response = await client(url)('/')
  const why = 'Even a plain name goes in twice'
  expect(response.headers.get('content-disposition'), why).toBe(
    `attachment; filename="todos.zip"; filename*=UTF-8''todos.zip`,
  )
  const body = new Uint8Array(await response.arrayBuffer())
  expect(body, 'A file need not be text').toEqual(bytes)
})

test('the fallback is plain ASCII that stays inside its quotes', () => {
  for (const [name, fallback, why] of [
    ['a; b (1).txt', 'a; b (1).txt', 'Inside quotes, these characters are harmless'],
    ['résumé.pdf', 'r_sum_.pdf', 'A header can hold é, but it is not ASCII'],
    ['12" \\ 50%.txt', '12_ _ 50_.txt', 'Replace quotes, backslashes and percent signs'],
    ['two\r\nlines.txt', 'two__lines.txt', 'A line break is ASCII, but not printable'],
    ['🥐.png', '_.png', 'An emoji is one code point, though its length is 2'],
  ]) {
    expect(namesFor(name).fallback, why).toBe(fallback)
  }
})

test('filename* decodes to the exact name', () => {
  for (const name of ['€ plan.txt', '報告.pdf', '🥐.png', 'a%20b.txt', '"a"\r\n.txt']) {
    const { encoded } = namesFor(name)
    const why = `${JSON.stringify(name)} became ${encoded}`
    expect(decodeURIComponent(encoded), why).toBe(name)
  }
})

test('filename* holds only the characters that it may', () => {
  const ascii = String.fromCharCode(...Array(128).keys())
  for (const name of ['report (1).pdf', "Ada's notes.txt", ascii]) {
    const { encoded } = namesFor(name)
    const forbidden = encoded.replace(/%[0-9a-f]{2}|[\w!#$&+.^`|~-]/gi, '')
    const why = `${encoded} has characters that are not in the task's list`
    expect(forbidden, why).toBe('')
    expect(decodeURIComponent(encoded), 'Encode them: do not drop them').toBe(name)
  }
})

test('half an emoji does not cost the user their file', () => {
  const { fallback, encoded } = namesFor('lunch 🥐'.slice(0, -1))
  expect(fallback, 'The half is not printable ASCII').toBe('lunch _')
  expect(decodeURIComponent(encoded), 'Send U+FFFD for the half').toBe('lunch \ufffd')
})
