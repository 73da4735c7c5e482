import { expect, test } from 'vitest'
import { urlFor } from '#attempt/url-for.ts'
import { App } from '../../chapters/04-routing/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

test('fills in every placeholder', () => {
  const url = urlFor('/users/{id:int}/{tab}', { id: 0, tab: 'posts' })
  expect(url, 'Replace each placeholder, converter and all. 0 is a value').toBe(
    '/users/0/posts',
  )
})

test('the router reads back the value that went in', async () => {
  const app = new App()
  app.get('/files/{name}', (request) => request.params.name)
  const send = await clientFor(app)
  for (const name of ['what?', 'a/b', '#1', '100%', 'é è', '$&']) {
    const url = urlFor('/files/{name}', { name })
    const why = `"${name}" became ${url}. Which of its characters mean something in a URL?`
    expect(await send.text(url), why).toBe(name)
  }
})

test('a path parameter keeps its slashes', () => {
  const url = urlFor('/docs/{rest:path}', { rest: 'a b/c?' })
  expect(url, 'Encode the segments of a path one by one').toBe('/docs/a%20b/c%3F')
})

test('a missing value is an error that names it', () => {
  const why = 'Without this, the link would be /users/undefined'
  expect(() => urlFor('/users/{nickname}'), why).toThrow(/nickname/)
})

test('a value that the route would refuse is an error', () => {
  const why = 'This link could only ever be a 404'
  expect(() => urlFor('/users/{id:int}', { id: 'seven' }), why).toThrow()
  expect(() => urlFor('/keys/{id:uuid}', { id: '123' }), why).toThrow()
  expect(() => urlFor('/hello/{name}', { name: '' }), why).toThrow()
})

test('values that the router would read differently are an error', () => {
  const why = "/x-y-z matches, but as { from: 'x-y', to: 'z' }"
  expect(() => urlFor('/{from}-{to}', { from: 'x', to: 'y-z' }), why).toThrow()
})

test('a link that a browser would take elsewhere is an error', () => {
  expect(() => urlFor('/files/{name}', { name: '..' }), 'That leads to /').toThrow()
  const why = 'A link that starts with two slashes leads to another site'
  expect(() => urlFor('/{rest:path}', { rest: '/other.example' }), why).toThrow()
})
