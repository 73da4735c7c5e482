// What one user sees of another, and following them.
import { type HttpRequest, RecordNotFound, Router } from '../../../src/index.ts'
import { userOf, viewerOf } from './auth.ts'
import type { Db, User } from './database.ts'

/** Asks once about all these people, and gives the function that presents any of them. */
export async function profilesFor(db: Db, viewer: User | undefined, people: User[]) {
  const among = { id: { in: people.map(({ id }) => id) } }
  const followed = viewer
    ? await db.users.find({ where: { ...among, followers: { has: { id: viewer.id } } } })
    : []
  const ids = new Set(followed.map(({ id }) => id))
  return ({ id, username, bio, image }: User) => ({
    username,
    bio,
    image,
    following: ids.has(id),
  })
}

export function profileRoutes(db: Db): Router {
  const router = new Router()

  async function named({ params }: HttpRequest): Promise<User> {
    const user = await db.users.first({ where: { username: String(params.username) } })
    if (user) return user
    throw new RecordNotFound('there is no such user')
  }

  async function show(request: HttpRequest): Promise<object> {
    const user = await named(request)
    return { profile: (await profilesFor(db, viewerOf(request), [user]))(user) }
  }

  router.get('/', show)
  router.route(['POST', 'DELETE'], '/follow', async (request) => {
    const change = request.method === 'POST' ? 'link' : 'unlink'
    await db.users[change](userOf(request).id, 'following', (await named(request)).id)
    return show(request)
  })
  return router
}
