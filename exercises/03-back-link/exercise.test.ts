import { expect, test } from 'vitest'
import { redirectBack } from '#attempt/back.ts'
import { listen, serve } from '../../chapters/03-responses/src/index.ts'
import { client, urlOf } from '../../chapters/checks/support/sockets.ts'

const SITE = 'https://todos.example'
const HOME = `${SITE}/todos`

/** Works out where a browser would go. The redirect itself is never followed. */
async function destination(next) {
  const url = await urlOf(listen((socket) => serve(socket, redirectBack), { port: 0 }))
  const query = next === undefined ? '' : `?next=${encodeURIComponent(next)}`
  const response = await client(url)(`/signed-in${query}`)
  expect(response.status, `next=${next} must get a redirect, like any value`).toBe(303)
  const location = response.headers.get('location')
  const why = `next=${next} gave "Location: ${location}", which is not a URL`
  expect(URL.canParse(location, SITE), why).toBe(true)
  return new URL(location, `${SITE}/signed-in`).href
}

test('a link within the site leads back there', async () => {
  for (const path of [
    '/',
    '/todos/7?tab=a%26b#notes',
    '/add?link=https://a.example//b',
  ]) {
    const why = 'This is one of our pages. Keep all of its URL'
    expect(await destination(path), why).toBe(SITE + path)
    expect(await destination(SITE + path), why).toBe(SITE + path)
  }
})

test('no link, or one that is plainly foreign, leads home', async () => {
  for (const next of [
    undefined,
    '',
    'https://other.example/',
    'mailto:a@other.example',
  ]) {
    const why = `A next of ${JSON.stringify(next)} names none of our pages`
    expect(await destination(next), why).toBe(HOME)
  }
})

test('a link that only looks like a path leads home', async () => {
  for (const next of ['//other.example/offer', '///other.example']) {
    expect(await destination(next), `How does a browser read ${next}?`).toBe(HOME)
  }
})

test('a link that only looks like our site leads home', async () => {
  for (const rest of ['.test/', '-shop.test/', '@other.example/', ':8443/']) {
    const why = `Which host and port does ${SITE}${rest} name?`
    expect(await destination(SITE + rest), why).toBe(HOME)
  }
})

test('a broken link leads home', async () => {
  for (const next of ['//', 'https://', `${SITE}:port/`]) {
    expect(await destination(next), `${next} is not a URL at all`).toBe(HOME)
  }
})

test('an odd path stays on the site', async () => {
  for (const next of [
    '/\\other.example',
    '/\t/other.example',
    '/.//other.example',
    `${SITE}//other.example`,
  ]) {
    const { origin } = new URL(await destination(next))
    const why = `next was ${JSON.stringify(next)}. Is what you sent what you checked?`
    expect(origin, why).toBe(SITE)
  }
})

test('a link with our host and another scheme leads home', async () => {
  for (const next of [
    'http://todos.example/x',
    'javascript://todos.example/%0aalert(1)',
  ]) {
    expect(await destination(next), 'A site is a scheme, a host and a port').toBe(HOME)
  }
})
