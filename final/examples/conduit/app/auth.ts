// Works out who is asking, from the header `Authorization: Token …`.
import { HttpError, type HttpRequest, Key, type Middleware } from '../../../src/index.ts'
import type { Db, User } from './database.ts'
import type { Tokens } from './tokens.ts'

const USER = new Key<User>('user')

export function unauthorized(message: string): HttpError {
  return new HttpError(401, message, { headers: { 'www-authenticate': 'Token' } })
}

/** No token means a guest. A bad token is an error, or its owner would never find out. */
export function identify(db: Db, tokens: Tokens): Middleware {
  return async (request, next) => {
    const header = request.headers.get('authorization')
    if (!header) return next()
    const id = tokens.check(header.replace(/^(Token|Bearer) +/i, ''))
    const user = id && (await db.users.first({ where: { id } }))
    if (!user) throw unauthorized('the token is not valid')
    request.set(USER, user)
    return next()
  }
}

export function viewerOf(request: HttpRequest<object>): User | undefined {
  return request.has(USER) ? request.get(USER) : undefined
}

export function userOf(request: HttpRequest<object>): User {
  if (request.has(USER)) return request.get(USER)
  throw unauthorized('a token is required')
}

export function refuseUnlessAuthor(user: User, row: { author_id: number }): void {
  if (row.author_id !== user.id) throw new HttpError(403, 'only its author may change it')
}
