// Tempting, and wrong: it puts the password's hash in a cookie that the thief can read.
import {
  App,
  HttpError,
  type HttpRequest,
  logIn,
  logOut,
  requireLogin,
  SESSION,
  sessions,
  userIdOf,
} from '../../../chapters/21-sessions/src/index.ts'
import type { User, Users } from './users.ts'

export interface Passwords {
  hash(password: string): Promise<string>
  verify(password: string, stored: string | undefined): Promise<boolean>
}

export function createApp(users: Users, secret: string, passwords: Passwords): App {
  const app = new App()
  app.use(sessions({ secret }))

  const userOf = (request: HttpRequest) => users.get(Number(userIdOf(request)))

  // We cannot delete a cookie in another browser, but we can stop believing it.
  app.use(async (request, next) => {
    if (userIdOf(request) === undefined) return next()
    const { password_hash } = await userOf(request)
    if (request.get(SESSION).get('stamp') !== password_hash) logOut(request)
    return next()
  })

  app.post('/signup', async (request) => {
    const name = await textIn(request, 'name')
    const password_hash = await passwords.hash(await textIn(request, 'password'))
    if (await users.named(name)) throw new HttpError(409, 'That name is taken')
    const user = await users.create({ name, password_hash, diary: 'Dear diary' })
    startSession(request, user)
  })

  app.post('/login', async (request) => {
    const user = await users.named(await textIn(request, 'name'))
    const password = await textIn(request, 'password')
    const isRight = await passwords.verify(password, user?.password_hash)
    if (!user || !isRight) throw new HttpError(403, 'Wrong name or password')
    startSession(request, user)
  })

  app.post('/password', requireLogin(), async (request) => {
    const user = await userOf(request)
    const isRight = await passwords.verify(
      await textIn(request, 'old'),
      user.password_hash,
    )
    if (!isRight) throw new HttpError(403, 'That is not your password')
    const password_hash = await passwords.hash(await textIn(request, 'new'))
    startSession(request, await users.update(user.id, { password_hash }))
  })

  app.get('/diary', requireLogin(), async (request) => {
    const { diary } = await userOf(request)
    return { diary }
  })

  app.post('/diary', requireLogin(), async (request) => {
    const diary = await textIn(request, 'diary')
    await users.update(Number(userIdOf(request)), { diary })
  })

  return app
}

function startSession(request: HttpRequest, user: User): void {
  logIn(request, user.id)
  request.get(SESSION).set('stamp', user.password_hash)
}

async function textIn(request: HttpRequest, name: string): Promise<string> {
  const value = (await request.fields()).get(name)
  if (typeof value === 'string' && value !== '') return value
  throw new HttpError(400, `Send some text in the field "${name}"`)
}
