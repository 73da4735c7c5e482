import { expect, test } from 'vitest'
import { flash, flashMessages } from '#attempt/flash.ts'
import {
  App,
  HttpResponse,
  SESSION,
  sessions,
  Templates,
} from '../../chapters/21-sessions/src/index.ts'
import { BROWSER, clientFor } from '../../chapters/checks/support/sockets.ts'

const PAGES = {
  list: '{{#messages}}[{{.}}]{{/messages}}',
  boxed:
    '{{#messages.length}}News: {{/messages.length}}{{#messages}}[{{.}}]{{/messages}}',
  print: 'A page with no place for messages',
}

/** Gives a function that opens a new browser, with a cookie jar of its own. */
async function openSite() {
  const app = new App({ templates: new Templates((name) => PAGES[name]) })
  app.use(sessions({ secret: 'a secret for these tests and no other' }), flashMessages())
  app.get('/pages/{name}', (request) => app.render(request.params.name))
  app.post('/save/{message}', (request) => {
    flash(request, request.params.message)
    return HttpResponse.redirect('/pages/list')
  })
  app.post('/refuse', (request) => {
    flash(request, 'Refused')
    return app.render('list', {}, { status: 422 })
  })
  app.get('/moved', () => HttpResponse.redirect('/pages/list'))
  app.post('/theme', (request) => void request.get(SESSION).set('theme', 'dark'))
  app.get('/session', (request) => Object.fromEntries(request.get(SESSION)))
  const send = await clientFor(app)

  return () => {
    const browser = { cookie: '', post: (path) => browser.visit(path, 'POST') }
    browser.visit = async (path, method = 'GET') => {
      const headers = { ...BROWSER, cookie: browser.cookie }
      const response = await send(path, { method, headers })
      browser.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? browser.cookie
      return response.text()
    }
    return browser
  }
}

test('a message survives the redirect, and its visitor sees it once', async () => {
  const newBrowser = await openSite()
  const [ada, grace] = [newBrowser(), newBrowser()]
  await ada.post('/save/Saved')
  expect(await grace.visit('/pages/list'), "That was Ada's message").toBe('')
  const why = 'Keep the message in the session, and offer it through request.viewData'
  expect(await ada.visit('/pages/list'), why).toBe('[Saved]')
  expect(await ada.visit('/pages/list'), 'A reload must not show it again').toBe('')
})

test('a message waits for a page that shows it', async () => {
  const ada = (await openSite())()
  for (const path of ['/moved', '/session', '/favicon.ico', '/pages/print']) {
    await ada.post('/save/Saved')
    await ada.visit(path)
    const why = `${path} came in between and showed nothing. When is a message removed?`
    expect(await ada.visit('/pages/list'), why).toBe('[Saved]')
  }
})

test('messages pile up in order', async () => {
  const ada = (await openSite())()
  for (const message of ['Saved', 'Sent', 'Saved']) await ada.post(`/save/${message}`)
  const why = 'Three forms were sent before any page was shown'
  expect(await ada.visit('/pages/list'), why).toBe('[Saved][Sent][Saved]')
})

test('a handler that renders its own page shows its message at once', async () => {
  const ada = (await openSite())()
  await ada.post('/save/Saved')
  const why = 'This message was added after your middleware called next()'
  expect(await ada.post('/refuse'), why).toBe('[Saved][Refused]')
  expect(await ada.visit('/pages/list'), 'Both have been shown').toBe('')
})

test('a template can read the messages twice', async () => {
  const ada = (await openSite())()
  await ada.post('/save/Saved')
  const why = 'This page asks how many there are, and then loops. Both need the same list'
  expect(await ada.visit('/pages/boxed'), why).toBe('News: [Saved]')
})

test('the session is left as it was found', async () => {
  const ada = (await openSite())()
  await ada.visit('/pages/list')
  expect(ada.cookie, 'Storing an empty list is a change, and costs a cookie').toBe('')
  await ada.post('/theme')
  await ada.post('/save/Saved')
  await ada.visit('/pages/list')
  const why = 'Remove your own key, and only that'
  expect(JSON.parse(await ada.visit('/session')), why).toEqual({ theme: 'dark' })
})
