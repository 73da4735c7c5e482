import { expect, test } from 'vitest'
import { formTokens } from '#attempt/form-tokens.ts'
import { App } from '../../chapters/20-cross-site/src/index.ts'
import { clientFor, exchange } from '../../chapters/checks/support/sockets.ts'

const ADA = 'ada.lovelace:1815@example.com'
const GRACE = 'grace.hopper:1906@example.com'

async function openSite(secret = 'a secret for these tests and no other') {
  const site = { time: Date.UTC(2030, 0, 1), saved: [] }
  const visitorOf = (request) => request.headers.get('x-visitor')
  const app = new App()
  app.use(formTokens({ secret, maxAge: 3600, visitorOf, now: () => site.time }))
  app.get('/notes', (request) => ({ token: request.viewData.formToken }))
  app.route(['POST', 'PUT', 'PATCH', 'DELETE'], '/notes', async (request) => {
    site.saved.push(await request.text())
    return { token: request.viewData.formToken }
  })
  const send = await clientFor(app)

  site.url = send.url
  site.ask = (visitor, { headers, ...init } = {}) =>
    send('/notes', { ...init, headers: { 'x-visitor': visitor, ...headers } })
  site.status = async (visitor, init) => (await site.ask(visitor, init)).status
  site.post = (visitor, _token) =>
    site.status(visitor, { method: 'POST', body: new URLSearchParams({ _token }) })
  site.tokenOf = async (visitor, init) => {
    const { token } = await (await site.ask(visitor, init)).json()
    expect(token, 'Put a token in request.viewData.formToken').toBeTypeOf('string')
    return token
  }
  return site
}

test('reading needs no token, and a form that sends one back is accepted', async () => {
  const site = await openSite()
  expect(await site.status(ADA, { method: 'HEAD' }), 'HEAD only reads').toBe(200)
  expect(await site.status(ADA, { method: 'OPTIONS' }), 'So does OPTIONS').toBe(204)
  const token = await site.tokenOf(ADA)
  expect(await site.post(ADA, token), 'This is the token that Ada was given').toBe(200)

  const body = new FormData()
  body.append('_token', token)
  const next = await site.tokenOf(ADA, { method: 'POST', body })
  expect(await site.post(ADA, next), 'A POST may answer with a form too').toBe(200)
})

test('a script sends the token in a header, with any body', async () => {
  const site = await openSite()
  const headers = { 'x-form-token': await site.tokenOf(ADA) }
  await site.ask(ADA, { method: 'PUT', headers, body: 'Plain text' })
  const why = 'With the header there, the body need not be a form'
  expect(site.saved, why).toEqual(['Plain text'])
})

test('a write with no token, or with rubbish, is a 403', async () => {
  const site = await openSite()
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE']) {
    expect(await site.status(ADA, { method }), `${method} had no token`).toBe(403)
  }
  const status = await site.status(ADA, { method: 'POST', body: 'Plain text' })
  expect(status, 'A body that is not a form has no token either').toBe(403)

  const token = await site.tokenOf(ADA)
  for (const rubbish of ['', '.', token.slice(0, -1), `${token.slice(0, -1)}é`]) {
    const why = `"${rubbish}" is no token, and no reason to crash`
    expect(await site.post(ADA, rubbish), why).toBe(403)
  }
  expect(site.saved, 'Refuse before the handler runs').toEqual([])
})

test("one visitor's token is no good to another", async () => {
  const site = await openSite()
  const token = await site.tokenOf(GRACE)
  const why = "Grace could put her own token in a page that Ada's browser submits"
  expect(await site.post(ADA, token), why).toBe(403)
  for (const encoding of ['utf8', 'base64url', 'hex']) {
    const id = Buffer.from(GRACE).toString(encoding).slice(0, 16)
    expect(token, 'Sign the id, but leave it out of the token').not.toContain(id)
  }
})

test('each token lasts for its own maxAge', async () => {
  const site = await openSite()
  const first = await site.tokenOf(ADA)
  site.time += 3599_000
  const second = await site.tokenOf(ADA)
  expect(await site.post(ADA, first), 'The first tab has a second left').toBe(200)
  site.time += 1000
  expect(await site.post(ADA, first), 'Its 3600 seconds are over').toBe(403)
  expect(await site.post(ADA, second), 'This one is a second old').toBe(200)
})

test('a token outlives a restart, but not a change of secret', async () => {
  const token = await (await openSite()).tokenOf(ADA)
  const [restarted, other] = [await openSite(), await openSite('quite another secret')]
  expect(await restarted.post(ADA, token), 'Checking needs only the secret').toBe(200)
  expect(await other.post(ADA, token), 'Could a stranger make this token?').toBe(403)
})

test('a token with any one character changed is refused', async () => {
  const site = await openSite()
  const token = await site.tokenOf(ADA)
  const edits = [...token].map((character, index, all) =>
    all.with(index, character === '9' ? '8' : '9').join(''),
  )
  const head = `POST /notes HTTP/1.1\r\nHost: localhost\r\nX-Visitor: ${ADA}\r\n`
  const requests = edits.map((edited) => `${head}X-Form-Token: ${edited}\r\n\r\n`)
  const statuses = (await exchange(site.url, requests.join(''))).match(/HTTP\/1.1 \d+/g)
  for (const [index, edited] of edits.entries()) {
    const why = `${token} was edited to ${edited}. Does the HMAC cover that part?`
    expect(statuses[index], why).toBe('HTTP/1.1 403')
  }
})
