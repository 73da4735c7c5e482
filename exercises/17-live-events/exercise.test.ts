import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { eventStream } from '#attempt/event-stream.ts'
import { App } from '../../chapters/17-streams/src/index.ts'
import { clientFor, converse, gate } from '../../chapters/checks/support/sockets.ts'

/** Reads a stream by the rules that EventSource follows. */
function parse(text) {
  const events = []
  let [event, data] = [undefined, []]
  for (const line of text.split(/\r\n|\r|\n/).slice(0, -1)) {
    const [, field, value] = /^([^:]*):? ?(.*)$/s.exec(line)
    if (field === 'event') event = value
    if (field === 'data') data.push(value)
    if (line !== '') continue
    if (data.length > 0) events.push({ event, data: data.join('\n') })
    event = undefined
    data = []
  }
  return events
}

async function broadcast(...events) {
  const app = new App()
  app.get('/scores', () => eventStream(replay(events)))
  return (await clientFor(app))('/scores')
}

async function* replay(events) {
  yield* events
}

const heard = async (...events) => parse(await (await broadcast(...events)).text())

/** Serves one event, then silence. `released` waits for the server to let go. */
async function quietMatch() {
  const [over, letGo] = [gate(), gate()]
  const waiting = [{ data: 'kick-off' }]
  const match = { subscribed: true, released: () => letGo.opened.then(() => nextTurn()) }
  const subscription = {
    [Symbol.asyncIterator]: () => subscription,
    next: async () => (waiting.length > 0 ? { value: waiting.pop() } : over.opened),
    async return() {
      match.subscribed = false
      over.open({ done: true })
      return { done: true }
    },
  }

  const response = eventStream(subscription)
  const why = 'The body must be a stream: these events have not happened yet'
  expect(typeof response.body[Symbol.asyncIterator], why).toBe('function')
  const app = new App()
  app.get('/scores', (request) => {
    request.signal.addEventListener('abort', letGo.open)
    return response
  })
  match.send = await clientFor(app)
  return match
}

test('the response says what it is, and that it must not be kept', async () => {
  const { headers } = await broadcast()
  const why = 'EventSource refuses any other type'
  expect(headers.get('content-type'), why).toMatch(/^text\/event-stream(;|$)/)
  expect(headers.get('cache-control'), 'A cache would replay old news').toBe('no-store')
})

test('events arrive in order, and a name belongs to one event', async () => {
  const events = [{ event: 'goal', data: 'Müller' }, { data: 'half time' }]
  const why = 'End each event with a blank line, and write a name only if there is one'
  expect(await heard(...events), why).toEqual(events)
})

test('data of several lines stays one event', async () => {
  const events = [{ data: 'Leeds 1\nHull 0' }, { data: 'Report\n\nevent: goal\ndata: 9' }]
  const why = 'The browser keeps only the lines that start with "data:"'
  expect(await heard(...events), why).toEqual(events)
})

test('CRLF and a lone CR are line breaks too', async () => {
  const why = 'Text from a <textarea> has CRLF, which is one break. A lone CR is one too'
  expect(await heard({ data: 'a\r\nb\rc' }), why).toEqual([{ data: 'a\nb\nc' }])
})

test('indents, a last line break and empty data all survive', async () => {
  const events = [{ data: '  indented' }, { data: 'ends\n' }, { data: '' }]
  const why = 'The browser drops one space, and ignores an event that has no data line'
  expect(await heard(...events), why).toEqual(events)
})

test('a client that leaves during a silence is unsubscribed', async () => {
  const match = await quietMatch()
  const talk = await converse(match.send.url)
  talk.send('GET /scores HTTP/1.1\r\nHost: localhost\r\n\r\n')
  await talk.waitFor(/kick-off/)
  expect(match.subscribed, 'This client is still listening').toBe(true)

  talk.socket.resetAndDestroy()
  await match.released()
  const why = 'The server called return() on your body. What is that call waiting for?'
  expect(match.subscribed, why).toBe(false)
})

test('a HEAD request leaves no subscription behind', async () => {
  const match = await quietMatch()
  await match.send('/scores', { method: 'HEAD' })
  await match.released()
  const why = 'For HEAD, the server calls return() on your body without one next()'
  expect(match.subscribed, why).toBe(false)
})
