// Signing up, logging in, and one's own account.
import {
  field,
  HttpResponse,
  hashPassword,
  model,
  Router,
  ValidationError,
  verifyPassword,
} from '../../../src/index.ts'
import { identify, unauthorized, userOf } from './auth.ts'
import type { Db, User } from './database.ts'
import { unwrap, valid } from './input.ts'
import { users } from './models.ts'
import type { Tokens } from './tokens.ts'

// These have no tables. Each says what one kind of request may hold.
const { username, email } = users.fields
const password = field.string({ max: 200 })
const text = field.string({ optional: true })
const logIn = model({ email: field.string(), password })
const signUp = model({ username, email, password })
const changes = model({ username, email, password, bio: text, image: text })

export function userRoutes(db: Db, tokens: Tokens): Router {
  const router = new Router()
  const present = ({ id, email, username, bio, image }: User) => ({
    user: { email, token: tokens.issue(id), username, bio, image },
  })

  router.post('/users', async (request) => {
    const given = valid(signUp.validate(await unwrap(request, 'user', signUp)))
    const user = await db.users.create({
      username: given.username.trim(),
      email: given.email.toLowerCase(),
      password_hash: await hashPassword(given.password),
    })
    return HttpResponse.json(present(user), { status: 201 })
  })

  router.post('/users/login', async (request) => {
    const given = valid(logIn.validate(await unwrap(request, 'user', logIn)))
    const user = await db.users.first({ where: { email: given.email.toLowerCase() } })
    const isRight = await verifyPassword(given.password, user?.password_hash)
    if (user && isRight) return present(user)
    throw unauthorized('the email or the password is wrong')
  })

  router.get('/user', identify(db, tokens), (request) => present(userOf(request)))

  router.put('/user', identify(db, tokens), async (request) => {
    const { id } = userOf(request)
    const sent = await unwrap(request, 'user', changes)
    // A settings form sends its password box even when nothing was typed there.
    if (sent.get('password') === '') sent.delete('password')
    if (sent.size === 0) throw new ValidationError({ user: ['has nothing to change'] })
    const given = valid(changes.validate(sent, { partial: true }))
    const user = await db.users.update(id, {
      username: given.username?.trim(),
      email: given.email?.toLowerCase(),
      password_hash: given.password && (await hashPassword(given.password)),
      bio: given.bio === null ? '' : given.bio,
      image: given.image === null ? '' : given.image,
    })
    return present(user)
  })

  return router
}
