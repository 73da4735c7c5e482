import { expect, test } from 'vitest'
import { createApp, loader } from '#attempt/site.ts'
import { Templates } from '../../chapters/07-layouts/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const all = (html, pattern) => [...html.matchAll(pattern)].map((match) => match[1])
const scripts = (html) => all(html, /<script src="(.*?)"/g)
const notices = (html) => all(html, /<p role=.*?>(.*?)<\/p>/g)
const menus = (html, tag) =>
  all(all(html, new RegExp(`<${tag}(.*?)</${tag}>`, 'gs')).join(), /aria-label="(.*?)"/g)

test('the shop still works', async () => {
  const send = await clientFor(createApp())
  const html = await send.text('/?saved')
  const why = 'The shop was right as it was'
  expect(menus(html, 'body'), why).toEqual(['Site'])
  expect(notices(html), why).toEqual(['Saved.'])
  expect(scripts(html), why).toEqual(['/site.js'])
})

test('an admin page has each menu in its place', async () => {
  const send = await clientFor(createApp())
  const html = await send.text('/admin/orders')
  const why = 'Which file does the header ask for, and which does it get?'
  expect(menus(html, 'header'), why).toEqual(['Site'])
  expect(menus(html, 'aside'), 'The sidebar is for the staff').toEqual(['Staff'])
})

test('the orders page shows the notice, and then its own warning', async () => {
  const send = await clientFor(createApp())
  const html = await send.text('/admin/orders?saved')
  const why = 'Follow the notice from base.html down. Where in this page would it go?'
  expect(notices(html), why).toEqual(['Saved.', '2 orders are late.'])
})

test('the sales page has every script, in order', async () => {
  const send = await clientFor(createApp())
  const why = 'Three templates each have a script for this page'
  expect(scripts(await send.text('/admin/sales')), why).toEqual([
    '/site.js',
    '/admin.js',
    '/chart.js',
  ])
})

test('a new admin page only has to extend the layout', () => {
  const page = "{% extends 'admin/layout.html' %}{% block content %}Rota{% endblock %}"
  const templates = new Templates((name) => (name === 'rota.html' ? page : loader(name)))
  const html = templates.render('rota.html', { notice: 'Saved.' })
  const why = 'What every admin page needs belongs in the layout'
  expect(menus(html, 'body'), why).toEqual(['Site', 'Staff'])
  expect(notices(html), why).toEqual(['Saved.'])
  expect(scripts(html), why).toEqual(['/site.js', '/admin.js'])
})

test('a change to the site reaches the admin pages', async () => {
  const redesign = (name) => {
    if (name === 'menu.html') return '<nav aria-label="New"></nav>'
    if (name !== 'base.html') return loader(name)
    return loader(name).replace('/site.js', '/new.js').replace('{{notice}}', '✓ $&')
  }
  const send = await clientFor(createApp(new Templates(redesign)))
  const html = await send.text('/admin/sales?saved')
  const why = 'This test edited base.html and menu.html. Inherit from them, do not copy'
  expect(menus(html, 'header'), why).toEqual(['New'])
  expect(notices(html), why).toEqual(['✓ Saved.'])
  expect(scripts(html), why).toEqual(['/new.js', '/admin.js', '/chart.js'])
})
