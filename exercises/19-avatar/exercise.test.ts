import { expect, test } from 'vitest'
import { readAvatar } from '#attempt/avatar.ts'
import { App } from '../../chapters/19-uploads/src/index.ts'
import { clientFor, form } from '../../chapters/checks/support/sockets.ts'

const bytesOf = (text) => Buffer.from(text, 'latin1')
const PNG = bytesOf('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xfe\x80')
const JPEG = bytesOf('\xff\xd8\xff\xe1\0\x10Exif\0\0\xff\xd9')
// Its length, which may be any four bytes, happens to hold a line feed.
const WEBP = bytesOf('RIFF\n\xc3\0\0WEBPVP8 \x9d')

const REQUIRED = 'is required'
const NOT_AN_IMAGE = 'must be a PNG, JPEG or WebP image'
const TOO_LARGE = 'must be at most 100 bytes'

const accepted = (type, bytes) => ({ status: 200, type, hex: bytes.toString('hex') })
const refused = (...avatar) => ({ status: 422, errors: { avatar } })

async function openSite() {
  const app = new App()
  app.post('/avatar', async (request) => {
    const { type, bytes } = await readAvatar(request, { maxBytes: 100 })
    return { type, hex: Buffer.from(bytes).toString('hex') }
  })
  const send = await clientFor(app)

  async function submit(init) {
    const response = await send('/avatar', init)
    const { message, ...rest } = await response.json()
    return { status: response.status, ...rest }
  }
  function upload(bytes, name, type) {
    const body = new FormData()
    body.append('avatar', new File([bytes], name, { type }))
    return submit({ method: 'POST', body })
  }
  return { submit, upload }
}

test('each kind of picture is accepted, with every byte intact', async () => {
  const { upload } = await openSite()
  for (const [kind, bytes] of Object.entries({ png: PNG, jpeg: JPEG, webp: WEBP })) {
    const type = `image/${kind}`
    const why = `This file starts like ${type}. Was any of it read as text?`
    expect(await upload(bytes, `me.${kind}`, type), why).toEqual(accepted(type, bytes))
  }
})

test('a picture with the wrong label is accepted as what it really is', async () => {
  const { upload } = await openSite()
  const renamed = await upload(JPEG, 'me.png', 'image/png')
  const why = 'A browser takes the type from the name. Only the bytes know better'
  expect(renamed, why).toEqual(accepted('image/jpeg', JPEG))
  const unlabelled = await upload(PNG, 'blob', 'application/octet-stream')
  expect(unlabelled, 'A script may declare nothing').toEqual(accepted('image/png', PNG))
})

test('other files are refused, whatever they are called', async () => {
  const { upload } = await openSite()
  const files = {
    'A web page': bytesOf('<!doctype html><h1>Hello</h1>'),
    'A WAV recording, which starts with RIFF too,': bytesOf('RIFF$\0\0\0WAVEfmt '),
    'A file with a signature further in': Buffer.concat([bytesOf('PK'), PNG]),
    'A PNG whose CRLF was turned into LF': bytesOf('\x89PNG\n\x1a\n\0\0\0\rIHDR'),
    'Half of a signature': PNG.subarray(0, 4),
    'An empty file': bytesOf(''),
  }
  for (const [what, bytes] of Object.entries(files)) {
    const why = `${what} was sent as me.png, of type image/png`
    expect(await upload(bytes, 'me.png', 'image/png'), why).toEqual(refused(NOT_AN_IMAGE))
  }
})

test('a file may have maxBytes, and not one more', async () => {
  const { upload } = await openSite()
  const [fits, over] = [100, 101].map((size) => Buffer.concat([PNG], size))
  const why = 'The limit is 100 bytes of file, not counting the form around it'
  expect(await upload(fits, 'me.png', 'image/png'), why).toEqual(
    accepted('image/png', fits),
  )
  expect(await upload(over, 'me.png', 'image/png'), why).toEqual(refused(TOO_LARGE))
})

test('two problems are reported together', async () => {
  const { upload } = await openSite()
  const reply = await upload(Buffer.alloc(101, 'x'), 'me.png', 'image/png')
  const why = 'Collect the messages, and throw once'
  expect(reply, why).toEqual(refused(NOT_AN_IMAGE, TOO_LARGE))
})

test('a form without a file is a 422, not a crash', async () => {
  const { submit } = await openSite()
  expect(await submit(form({ name: 'Ada' })), 'No such field').toEqual(refused(REQUIRED))
  const why = "A form that lacks its enctype sends only the file's name, as text"
  expect(await submit(form({ avatar: 'me.png' })), why).toEqual(refused(REQUIRED))
})
