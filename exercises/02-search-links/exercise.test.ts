import { expect, test } from 'vitest'
import { pageLink, searchLink } from '#attempt/links.ts'
import { listen, serve } from '../../chapters/02-parsing/src/index.ts'
import { client, urlOf } from '../../chapters/checks/support/sockets.ts'

const SEARCHES = ['C++', 'R&D', 'C#', '1+1=2?', '100%', '%41', 'crème brûlée']

/** Gives a function that follows a link, and tells what the server read from it. */
async function openShop() {
  const respond = ({ path, query }) => {
    const values = [...query.keys()].map((name) => [name, query.getAll(name)])
    const read = JSON.stringify({ path, ...Object.fromEntries(values) })
    return `HTTP/1.1 200 OK\r\nconnection: close\r\n\r\n${read}`
  }
  return client(await urlOf(listen((socket) => serve(socket, respond), { port: 0 }))).json
}

test('an everyday search works', async () => {
  const follow = await openShop()
  const why = 'This worked before: keep it working'
  expect(await follow(searchLink('filo dough')), why).toEqual({
    path: '/search',
    q: ['filo dough'],
  })
})

test('turning the page changes the page and nothing else', async () => {
  const follow = await openShop()
  const link = pageLink('/books?tag=new&page=1&tag=used', 2)
  expect(await follow(link), `${link} needs both tags and one page`).toEqual({
    path: '/books',
    tag: ['new', 'used'],
    page: ['2'],
  })
  const why = 'A target need not have a query'
  expect(await follow(pageLink('/books', 2)), why).toEqual({
    path: '/books',
    page: ['2'],
  })
})

test('the server reads back the search that went in', async () => {
  const follow = await openShop()
  for (const search of SEARCHES) {
    const link = searchLink(search)
    const why = `"${search}" became ${link}. What does each character mean in a query?`
    expect(await follow(link), why).toEqual({ path: '/search', q: [search] })
  }
})

test('the second page is of the same search', async () => {
  const follow = await openShop()
  for (const search of SEARCHES) {
    const target = `/search?q=${encodeURIComponent(search)}`
    const link = pageLink(target, 2)
    const why = `${target} became ${link}. At which step did "${search}" change?`
    expect(await follow(link), why).toEqual({ path: '/search', q: [search], page: ['2'] })
  }
})

test('a search from the search box keeps its spaces', async () => {
  const follow = await openShop()
  const link = pageLink('/search?q=learn+C%2B%2B', 2)
  const why = `A search box sent q=learn+C%2B%2B, which became ${link}. What is a bare +?`
  expect((await follow(link)).q, why).toEqual(['learn C++'])
})

test('the names in a query survive too', async () => {
  const follow = await openShop()
  const why = 'A name can hold anything that a value can'
  expect(await follow(pageLink('/books?R%26D=yes', 2)), why).toEqual({
    path: '/books',
    'R&D': ['yes'],
    page: ['2'],
  })
})
