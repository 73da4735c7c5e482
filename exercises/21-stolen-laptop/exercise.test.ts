import { createHash, randomUUID } from 'node:crypto'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { exchange, urlOf } from '../../chapters/checks/support/sockets.ts'

const SECRET = 'a secret for these tests and no other'
const [OLD, NEW] = ['analytical engine', 'bernoulli numbers']

// Salted like the real thing, and far too quick for real passwords.
const hashWith = (salt, password) =>
  `${salt}:${createHash('sha256').update(salt).update(password).digest('hex')}`
const passwords = {
  hash: async (password) => hashWith(randomUUID(), password),
  verify: async (password, stored = '') =>
    stored === hashWith(stored.split(':')[0], password),
}

/** Like a real database, it hands out copies of its rows. */
function usersTable() {
  const rows = []
  const copy = structuredClone
  return {
    get: async (id) => copy(rows[id - 1]),
    named: async (name) => copy(rows.find((row) => row.name === name)),
    async create(values) {
      rows.push({ ...copy(values), id: rows.length + 1 })
      return copy(rows.at(-1))
    },
    update: async (id, changes) => copy(Object.assign(rows[id - 1], copy(changes))),
  }
}

/** Ada has signed up on her laptop, and logged in on her phone. */
async function openDiary() {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  const users = usersTable()
  let url = ''
  async function restart() {
    url = await urlOf(createApp(users, SECRET, passwords).listen({ port: 0 }))
  }
  await restart()

  function newBrowser(cookie = '') {
    async function visit(line, fields) {
      vi.setSystemTime(Date.now() + 60_000)
      const body = String(new URLSearchParams(fields))
      const head = [
        `${line} HTTP/1.1`,
        'Host: localhost',
        `Cookie: ${browser.cookie}`,
        'Content-Type: application/x-www-form-urlencoded',
        `Content-Length: ${body.length}`,
      ]
      const reply = await exchange(url, `${head.join('\r\n')}\r\n\r\n${body}`)
      browser.cookie = /^set-cookie: ([^;]*)/m.exec(reply)?.[1] ?? browser.cookie
      return Number(reply.split(' ')[1])
    }
    const browser = {
      cookie,
      read: () => visit('GET /diary'),
      post: (path, fields) => visit(`POST ${path}`, fields),
    }
    return browser
  }
  const [laptop, phone] = [newBrowser(), newBrowser()]
  await laptop.post('/signup', { name: 'Ada', password: OLD })
  await phone.post('/login', { name: 'Ada', password: OLD })
  const change = (old, next) => phone.post('/password', { old, new: next })
  return { users, laptop, phone, change, newBrowser, restart }
}

test('until the password changes, both devices stay logged in', async () => {
  const { laptop, phone, change, restart } = await openDiary()
  expect(await change('a bad guess', NEW), 'The old password must be right').toBe(403)
  await phone.post('/diary', { diary: 'Monday.' })
  await restart()
  const why = 'A second login, a failed change, an entry or a restart ends no session'
  expect([await laptop.read(), await phone.read()], why).toEqual([200, 200])
})

test('a new password shuts the laptop out of every route', async () => {
  const { laptop, change, newBrowser } = await openDiary()
  await change(OLD, NEW)
  // A thief can keep the cookie, even when told to delete it.
  const thief = () => newBrowser(laptop.cookie)
  const why = "The laptop's cookie is as it was. What could tell the server it is stale?"
  expect(await thief().read(), why).toBe(401)
  const everywhere = 'Every route that needs a login needs the same check'
  expect(await thief().post('/diary', { diary: 'Mine' }), everywhere).toBe(401)
  expect(await thief().post('/password', { old: OLD, new: 'x' }), everywhere).toBe(401)
})

test('the phone stays logged in, and so does everybody else', async () => {
  const { phone, change, newBrowser } = await openDiary()
  const grace = newBrowser()
  await grace.post('/signup', { name: 'Grace', password: OLD })
  const copy = newBrowser(phone.cookie)
  expect(await change(OLD, NEW), 'The change itself must succeed').toBe(204)
  expect(await phone.read(), 'Give the phone a session that passes your check').toBe(200)
  expect(await grace.read(), "Grace's password has not changed").toBe(200)
  expect(await copy.read(), "A copy of the phone's earlier cookie is stale").toBe(401)
})

test('a session that has ended stays ended', async () => {
  const { laptop, change, newBrowser, restart } = await openDiary()
  const thief = () => newBrowser(laptop.cookie)
  await change(OLD, NEW)
  await restart()
  expect(await thief().read(), 'The app restarted. What does it still know?').toBe(401)
  await change(NEW, OLD)
  expect(await thief().read(), 'Going back to the old password revives nothing').toBe(401)
})

test('Ada can log in again on the laptop when she gets it back', async () => {
  const { laptop, change } = await openDiary()
  await change(OLD, NEW)
  const status = await laptop.post('/login', { name: 'Ada', password: NEW })
  expect(status, 'A stale cookie must not block the login form').toBe(204)
  expect(await laptop.read(), 'This is a new session').toBe(200)
})

test('the cookie gives away nothing about the password', async () => {
  const { users, laptop } = await openDiary()
  const { password_hash } = await users.named('Ada')
  const [, signed] = laptop.cookie.split(/[=.]/)
  const contents = Buffer.from(signed, 'base64url').toString()
  const why = 'Anyone can decode a signed cookie, and test guesses against what is in it'
  const digest = password_hash.split(':')[1]
  const encoded = ['base64', 'base64url', 'hex'].map((encoding) =>
    Buffer.from(password_hash).toString(encoding).slice(0, 40),
  )
  for (const giveaway of [OLD, digest.slice(0, 8), digest.slice(-8), ...encoded]) {
    expect(contents, why).not.toContain(giveaway)
  }
})
