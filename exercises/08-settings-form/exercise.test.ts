import { expect, test } from 'vitest'
import { createApp } from '#attempt/settings.ts'
import { clientFor, form } from '../../chapters/checks/support/sockets.ts'

const BEFORE = { name: 'Grace', newsletter: true, days: ['mon', 'wed'] }

async function start(overrides = {}) {
  const settings = { ...structuredClone(BEFORE), ...overrides }
  return { settings, send: await clientFor(createApp(settings)) }
}

function attributesOf(tag) {
  const found = tag.matchAll(/\s([\w-]+)(?:=(?:"(.*?)"|'(.*?)'|([^\s>]*)))?/g)
  return Object.fromEntries(
    [...found].map(([, name, double, single, bare]) => [
      name,
      double ?? single ?? bare ?? '',
    ]),
  )
}

/** Acts as a browser. `edits` has the text to type, or the values to tick. */
async function submit(send, edits) {
  const page = await send.text('/settings')
  const forms = (page.match(/<form.*?<\/form>/gs) ?? []).map((html) =>
    html.match(/<(form|input|button)[^>]*>/g).map(attributesOf),
  )
  const [wanted] = Object.keys(edits)
  const found = forms.find((tags) =>
    tags.some(({ name, type }) => name === wanted && type !== 'hidden'),
  )
  expect(found, `The page needs a form with an input named ${wanted}`).toBeDefined()

  const [{ action = '/settings' }, ...inputs] = found
  const pairs = inputs.flatMap(({ type, name, value, checked }) => {
    if (name === undefined) return []
    if (type === 'hidden') return [[name, value ?? '']]
    if (type !== 'checkbox') return [[name, edits[name] ?? value ?? '']]
    const ticked = edits[name]?.includes(value) ?? checked !== undefined
    return ticked ? [[name, value ?? 'on']] : []
  })
  const sent = `The browser sent "${new URLSearchParams(pairs)}"`
  expect(await send.status(action, form(pairs)), sent).toBe(303)
  return sent
}

test('the newsletter can be unticked', async () => {
  const { settings, send } = await start()
  const sent = await submit(send, { newsletter: [] })
  expect(settings, `${sent}. Where does that say "no newsletter"?`).toEqual({
    ...BEFORE,
    newsletter: false,
  })
})

test('the newsletter can be ticked', async () => {
  const { settings, send } = await start({ newsletter: false })
  const sent = await submit(send, { newsletter: ['true'] })
  expect(settings, `${sent}. Which value did the handler read?`).toEqual(BEFORE)
})

test('any days can be chosen, and so can none', async () => {
  const { settings, send } = await start()
  for (const days of [['wed', 'fri'], ['fri'], []]) {
    const sent = await submit(send, { days })
    expect(settings, `${sent}. Save just the ticked days`).toEqual({ ...BEFORE, days })
  }
})

test('the name form leaves the boxes alone', async () => {
  const { settings, send } = await start()
  const sent = await submit(send, { name: 'Ada' })
  const why = `${sent}. This form has no boxes, so none was unticked`
  expect(settings, why).toEqual({ ...BEFORE, name: 'Ada' })
})

test('a PATCH changes only what it names', async () => {
  for (const [body, change] of [
    ['name=Ada', { name: 'Ada' }],
    ['newsletter=false', { newsletter: false }],
    ['days=mon&days=fri', { days: ['mon', 'fri'] }],
  ]) {
    const { settings, send } = await start()
    await send('/settings', form(body, 'PATCH'))
    const why = `PATCH ${body} says nothing about the other settings`
    expect(settings, why).toEqual({ ...BEFORE, ...change })
  }
})

test('an unknown day is still a 400', async () => {
  const { send } = await start()
  const status = await send.status('/settings', form('days=someday', 'PATCH'))
  expect(status, 'A day that is silently dropped is a delivery that never comes').toBe(
    400,
  )
})
