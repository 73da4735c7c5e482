import { expect, test } from 'vitest'
import { handbook } from '#attempt/handbook.ts'
import { App, Router } from '../../chapters/38-routers/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const PAGES = [
  { slug: 'welcome', text: 'Hello', formerly: ['leaving'] },
  { slug: 'tools', text: 'Bring a pen', formerly: ['kit'] },
  { slug: 'leaving', text: 'Goodbye' },
]

/** Mounts one router at each of the prefixes. */
async function open(prefixes, router = handbook(PAGES)) {
  const app = new App()
  for (const prefix of prefixes) app.mount(prefix, router)
  const send = await clientFor(app)
  async function redirect(path) {
    const { status, headers } = await send(path)
    return `${status} to ${headers.get('location')}`
  }
  return { ...send, redirect }
}

test('a page links to its neighbours and to the start', async () => {
  const { json } = await open(['/help'])
  for (const path of ['/help/tools', '/help/tools/', '/help/tools?q=pen']) {
    expect(await json(path), `The links of ${path}`).toEqual({
      text: 'Bring a pen',
      start: '/help',
      previous: '/help/welcome',
      next: '/help/leaving',
    })
  }
  expect((await json('/help/welcome')).previous, 'Nothing comes first').toBeNull()
  expect((await json('/help/leaving')).next, 'Nothing follows the last').toBeNull()
})

test('the start and a former slug redirect, and keep the query', async () => {
  const { redirect } = await open(['/help'])
  for (const query of ['', '?q=a%20b+c&q=why?&print']) {
    const why = 'The query must be as it was sent. Which field of the request has that?'
    expect(await redirect(`/help${query}`), why).toBe(`302 to /help/welcome${query}`)
    expect(await redirect(`/help/kit${query}`), why).toBe(`301 to /help/tools${query}`)
  }
})

test('a present slug beats a former one, and an unknown one is a 404', async () => {
  const { status } = await open(['/help'])
  expect(await status('/help/leaving'), 'Look through present slugs first').toBe(200)
  expect(await status('/help/lunch'), 'No page has ever had this slug').toBe(404)
})

test('it works at the root', async () => {
  const { json, redirect } = await open(['/'])
  const why = "'//welcome' would name a host, and '' the page that the link is on"
  expect(await redirect('/'), why).toBe('302 to /welcome')
  expect(await json('/tools'), why).toMatchObject({ start: '/', next: '/leaving' })
})

test('one router in several places keeps each reader where they came in', async () => {
  const team = new Router()
  team.mount('/help', handbook(PAGES))
  const { json } = await open(['/teams/{team}', '/v{version:int}'], team)
  for (const base of ['/teams/red/help', '/v2/help', '/teams/tools/help']) {
    const why = 'Where the router is can differ from one request to the next'
    expect((await json(`${base}/tools`)).next, why).toBe(`${base}/leaving`)
  }
})

test('a prefix that needs escaping is escaped once', async () => {
  const { json, redirect } = await open(['/teams/{team}/help'])
  for (const team of ['c#', 'who?', 'a/b', '100%', 'café']) {
    const base = `/teams/${encodeURIComponent(team)}/help`
    const why = `The team is "${team}". Is what you built the link from decoded or escaped?`
    const links = { start: base, next: `${base}/leaving` }
    expect(await json(`${base}/tools`), why).toMatchObject(links)
    expect(await redirect(base), why).toBe(`302 to ${base}/welcome`)
  }
})

test('following next reaches every page, whatever its slug', async () => {
  const slugs = ['first', '{braces}', 'why?', 'in/out', '100%']
  const pages = slugs.map((slug) => ({ slug, text: slug }))
  const { json } = await open(['/help'], handbook(pages))
  let link = '/help/first'
  for (const slug of slugs) {
    expect(link, `There should be a link to "${slug}"`).toBeTypeOf('string')
    const page = await json(link)
    const why = `${link} should lead to "${slug}". A slug is neither a URL nor a pattern`
    expect(page.text, why).toBe(slug)
    link = page.next
  }
})
