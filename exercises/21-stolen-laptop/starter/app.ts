// A private diary: accounts, passwords, and one page of text for each user.
import {
  App,
  HttpError,
  type HttpRequest,
  logIn,
  logOut,
  requireLogin,
  sessions,
  userIdOf,
} from '../../../chapters/21-sessions/src/index.ts'
import type { Users } from './users.ts'

export interface Passwords {
  hash(password: string): Promise<string>
  verify(password: string, stored: string | undefined): Promise<boolean>
}

export function createApp(users: Users, secret: string, passwords: Passwords): App {
  const app = new App()
  app.use(sessions({ secret }))

  const userOf = (request: HttpRequest) => users.get(Number(userIdOf(request)))

  app.post('/signup', async (request) => {
    const name = await textIn(request, 'name')
    const password_hash = await passwords.hash(await textIn(request, 'password'))
    if (await users.named(name)) throw new HttpError(409, 'That name is taken')
    const user = await users.create({ name, password_hash, diary: 'Dear diary' })
    logIn(request, user.id)
  })

  app.post('/login', async (request) => {
    const user = await users.named(await textIn(request, 'name'))
    const password = await textIn(request, 'password')
    const isRight = await passwords.verify(password, user?.password_hash)
    if (!user || !isRight) throw new HttpError(403, 'Wrong name or password')
    logIn(request, user.id)
  })

  app.post('/password', requireLogin(), async (request) => {
    const user = await userOf(request)
    const isRight = await passwords.verify(
      await textIn(request, 'old'),
      user.password_hash,
    )
    if (!isRight) throw new HttpError(403, 'That is not your password')
    const password_hash = await passwords.hash(await textIn(request, 'new'))
    await users.update(user.id, { password_hash })
    // End the old session, and start a fresh one.
    logOut(request)
    logIn(request, user.id)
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

async function textIn(request: HttpRequest, name: string): Promise<string> {
  const value = (await request.fields()).get(name)
  if (typeof value === 'string' && value !== '') return value
  throw new HttpError(400, `Send some text in the field "${name}"`)
}
