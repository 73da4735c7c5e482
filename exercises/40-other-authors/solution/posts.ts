// The posts of a shared blog: for everybody to read, and for their authors to change.
import {
  belongsTo,
  type Database,
  field,
  HttpError,
  type HttpRequest,
  model,
  type Next,
  type Router,
  resource,
} from '../../../chapters/40-writes/src/index.ts'

export const models = {
  users: model({ name: field.string({ key: true }) }),
  posts: model({ title: field.string(), author: belongsTo('users') }),
}

/** A header stands in for a real login here. Take it as true. */
function userOf(request: HttpRequest): string {
  const name = request.headers.get('x-user')
  if (!name) throw new HttpError(401, 'Log in first')
  return name
}

/** The app mounts this at `/posts`. */
export function posts(db: Database<typeof models>): Router {
  async function authorOnly(request: HttpRequest, next: Next): Promise<unknown> {
    const user = userOf(request)
    const { id } = request.params
    // With no id in the path, it is the scope that keeps a write to the user's own posts.
    if (id === undefined) return next()
    const post = await db.posts.get(Number(id))
    if (post.author_id !== user) throw new HttpError(403, 'That is not your post')
    return next()
  }

  return resource(db.posts, {
    scope: (request) =>
      ['GET', 'HEAD'].includes(request.method) ? {} : { author_id: userOf(request) },
    guard: { create: authorOnly, update: authorOnly, delete: authorOnly },
  })
}
