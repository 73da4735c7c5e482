import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { App, staticFiles } from '#chapter/src/index.ts'
import { temporaryFolder } from './support/processes.ts'
import { clientFor, exchange } from './support/sockets.ts'

const get = (path, version = '1.1') =>
  `GET ${path} HTTP/${version}\r\nHost: a\r\nConnection: keep-alive\r\n\r\n`

async function site(prefix = '/static') {
  const top = temporaryFolder()
  const folder = join(top, 'public')
  const files = {
    'public/digits.TXT': '0123456789',
    'public/é 100%.bin': '',
    'public/docs/index.html': 'index',
    'public/bare/a.css': '',
    'public/.env': 'secret',
    'public/.git/config': 'secret',
    'public-private/key': 'secret',
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(join(top, name, '..'), { recursive: true })
    writeFileSync(join(top, name), text)
  }
  const links = { out: '../public-private', hidden: '.git', manual: 'docs', loop: 'loop' }
  for (const [name, target] of Object.entries(links)) {
    symlinkSync(join(folder, target), join(folder, name), 'junction')
  }
  const app = new App()
  app.use(staticFiles(folder, { prefix }))
  app.get('/static/route', () => 'a route')
  return Object.assign(await clientFor(app), { digits: join(folder, 'digits.TXT') })
}

test('files have their types, folders their index, and the rest goes to the routes', async () => {
  const send = await site()
  const typeOf = async (path) => (await send(path)).headers.get('content-type')
  expect(await typeOf('/static/digits.TXT')).toBe('text/plain; charset=utf-8')
  expect(await typeOf('/static/é 100%25.bin')).toBe('application/octet-stream')
  expect(await send.text('/static/manual/')).toBe('index')
  expect((await send('/static/docs?a=1')).headers.get('location')).toBe(
    '/static/docs/?a=1',
  )
  expect(await send.text('/static/route')).toBe('a route')
  const head = await send('/static/digits.TXT', { method: 'HEAD' })
  expect([head.headers.get('content-length'), await head.text()]).toEqual(['10', ''])
  expect(await send.status('/static/digits.TXT', { method: 'DELETE' })).toBe(404)
  expect([await send.status('/digits.TXT'), await send.status('/static/bare/')]).toEqual([
    404, 404,
  ])
})

test('nothing outside the folder is served, and no dotfile', async () => {
  const { url } = await site('/')
  const outside = [
    '..',
    '%2e%2E',
    'docs/../..',
    'docs%2F..%2F..',
    'docs%5C..%5C..',
    '%252e%252e',
  ]
  const paths = [
    ...outside.map((up) => `/${up}/public-private/key`),
    ...[
      '/out/key',
      '/.env',
      '/%2eenv',
      '/.git/config',
      '/hidden/config',
      '/loop',
      '//docs',
    ],
    ...['/digits.TXT%00', '/digits.TXT/', `/${'a'.repeat(5000)}`],
  ]
  for (const path of paths) {
    expect(await exchange(url, get(path)), path).toMatch(/^HTTP\/1.1 404/)
  }
})

test('a client that has the file gets 304, until it changes', async () => {
  const send = await site()
  const status = (headers) => send.status('/static/digits.TXT', { headers })
  const { headers } = await send('/static/digits.TXT')
  const [etag, date] = [headers.get('etag'), headers.get('last-modified')]
  expect(await status({ 'if-none-match': `"other", W/${etag}` })).toBe(304)
  expect(await status({ 'if-modified-since': date })).toBe(304)
  expect(await status({ 'if-modified-since': 'Sun Nov  6 08:49:37 2994' })).toBe(304)
  expect(await status({ 'if-modified-since': 'junk 3000' })).toBe(200)
  expect(await status({ 'if-unmodified-since': 'junk 1' })).toBe(200)
  expect(await status({ 'if-modified-since': date, 'if-none-match': '"other"' })).toBe(
    200,
  )
  expect(await status({ 'if-range': etag, range: 'bytes=5-' })).toBe(206)

  utimesSync(send.digits, new Date(), new Date(Date.now() + 5000))
  expect(await status({ 'if-none-match': etag })).toBe(200)
  expect(await status({ 'if-modified-since': date })).toBe(200)
  expect(await status({ 'if-range': etag, range: 'bytes=5-' })).toBe(200)
  expect(await status({ 'if-match': etag })).toBe(412)
  expect(await status({ 'if-unmodified-since': date })).toBe(412)
})

test.each([
  ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
  ['bytes=0-0', 206, 'bytes 0-0/10', '0'],
  ['bytes=7-', 206, 'bytes 7-9/10', '789'],
  ['bytes=-2', 206, 'bytes 8-9/10', '89'],
  ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
  ['bytes=-99', 206, 'bytes 0-9/10', '0123456789'],
  ['bytes=10-', 416, 'bytes */10', expect.any(String)],
  ['bytes=-0', 416, 'bytes */10', expect.any(String)],
  ['bytes=5-2', 200, null, '0123456789'],
  ['bytes=0-1,4-5', 200, null, '0123456789'],
])('Range: %s gets %i', async (range, ...expected) => {
  const response = await (await site())('/static/digits.TXT', { headers: { range } })
  expect([
    response.status,
    response.headers.get('content-range'),
    await response.text(),
  ]).toEqual(expected)
})
