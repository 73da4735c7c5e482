import { mkdirSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { fingerprints } from '#attempt/fingerprints.ts'
import { App } from '../../chapters/18-static/src/index.ts'
import { temporaryFolder } from '../../chapters/checks/support/processes.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const FOR_A_YEAR = 'public, max-age=31536000, immutable'
const CSS = 'p { color: red }'

/** Starts a server on a folder of its own. `ask` gives status, Cache-Control and text. */
async function deploy(files, modified = new Date('2020-01-01')) {
  const folder = join(temporaryFolder(), 'public')
  function write(name, contents) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), contents)
  }
  for (const [name, contents] of Object.entries(files)) {
    write(name, contents)
    utimesSync(join(folder, name), modified, modified)
  }

  const { assetUrl, serveAssets } = fingerprints(folder)
  const app = new App()
  app.use(serveAssets)
  app.get('/assets/theme.css', () => 'From a route')
  app.get('/themes/app.css', () => 'From a route')
  const send = await clientFor(app)
  async function ask(url, headers = {}) {
    const response = await send(url, { headers })
    return [response.status, response.headers.get('cache-control'), await response.text()]
  }
  return { assetUrl, write, send, ask }
}

test('a file with its fingerprint may be kept for a year', async () => {
  const { assetUrl, ask } = await deploy({ 'app.css': CSS })
  const url = assetUrl('app.css')
  expect(url, 'The hash goes in the query').toMatch(/^\/assets\/app\.css\?v=.+$/)
  expect(await ask(url), 'This is the current hash').toEqual([200, FOR_A_YEAR, CSS])
})

test('the URL depends on the bytes, and not on the server', async () => {
  const logo = (byte) => ({ 'logo.png': Buffer.from([0x89, byte]) })
  const url = (await deploy(logo(0xfe))).assetUrl('logo.png')
  const twin = await deploy(logo(0xfe), new Date('2021-01-01'))
  const [, caching] = await twin.ask(url)
  expect(caching, 'Another server made this URL, from the same bytes').toBe(FOR_A_YEAR)
  expect(twin.assetUrl('logo.png'), 'Only the date of this copy differs').toBe(url)

  const why = 'These files have one size and date, and differ in a byte that is not text'
  expect((await deploy(logo(0xff))).assetUrl('logo.png'), why).not.toBe(url)
})

test('any other hash gets the file, but no promise', async () => {
  const { ask } = await deploy({ 'app.css': CSS })
  const newer = (await deploy({ 'app.css': 'p { color: tan }' })).assetUrl('app.css')
  for (const url of [newer, '/assets/app.css?v=', '/assets/app.css']) {
    const why = `${url} does not stand for these bytes. What if a cache kept them?`
    expect(await ask(url), why).toEqual([200, 'no-cache', CSS])
  }
})

test('an edit retires the old URL, and makes a new one', async () => {
  const { assetUrl, write, ask } = await deploy({ 'app.css': CSS })
  const before = assetUrl('app.css')
  write('app.css', 'p {}')
  const why = 'The file has changed since this URL was made'
  expect(await ask(before), why).toEqual([200, 'no-cache', 'p {}'])
  const after = assetUrl('app.css')
  expect(after, 'A remembered hash can go stale').not.toBe(before)
  expect(await ask(after), 'This is the new hash').toEqual([200, FOR_A_YEAR, 'p {}'])
})

test('a 206 and a 304 make the same promise', async () => {
  const { assetUrl, send, ask } = await deploy({ 'app.css': CSS })
  const url = assetUrl('app.css')
  const part = await ask(url, { range: 'bytes=0-2' })
  expect(part, 'A part of the file lasts as long').toEqual([206, FOR_A_YEAR, 'p {'])
  const etag = (await send(url, { method: 'HEAD' })).headers.get('etag')
  const why = "A 304's Cache-Control replaces the one that the cache holds"
  expect(await ask(url, { 'if-none-match': etag }), why).toEqual([304, FOR_A_YEAR, ''])
})

test('a name may hold folders, and characters that mean something in a URL', async () => {
  const name = 'fonts/Sans #2 100%.woff2'
  const { assetUrl, ask } = await deploy({ [name]: 'Aa' })
  const why = `The URL was ${assetUrl(name)}. Escape each segment, but keep the slashes`
  expect(await ask(assetUrl(name)), why).toEqual([200, FOR_A_YEAR, 'Aa'])
})

test('a mistyped name is an error that names it', async () => {
  const { assetUrl } = await deploy({ 'app.css': CSS })
  const why = 'Fail where the mistake is, and not later as a 404'
  expect(() => assetUrl('ap.css'), why).toThrow('ap.css')
})

test('a hash changes nothing else that staticFiles does', async () => {
  const names = ['app.css', '.env', '../secret.txt']
  const files = Object.fromEntries(names.map((name) => [name, CSS]))
  const { assetUrl, ask } = await deploy({ ...files, 'docs/index.html': 'Docs' })
  const { search } = new URL(assetUrl('app.css'), 'http://localhost')
  for (const [path, status, caching] of [
    ['/assets/missing.css', 404, null],
    ['/assets/.env', 404, null],
    ['/assets/..%2Fsecret.txt', 404, null],
    ['/assets/a%00.css', 404, null],
    ['/assets/docs', 302, null],
    ['/assets/docs/', 200, 'no-cache'],
    ['/assets/theme.css', 200, null],
    ['/themes/app.css', 200, null],
  ]) {
    const why = `${path}${search} is not an asset's URL. Leave its answer as it was`
    expect((await ask(path + search)).slice(0, 2), why).toEqual([status, caching])
  }
})
