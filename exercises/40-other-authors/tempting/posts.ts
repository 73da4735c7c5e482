// Tempting, and wrong: given two ids, it checks one post and the action writes the other.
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
    const hasBody = request.headers.has('content-type')
    const sent = hasBody ? await request.fields() : new Map<string, unknown>()
    if (sent.has('author_id') && sent.get('author_id') !== user) {
      throw new HttpError(403, 'Sign with your own name')
    }
    const id = sent.get('id') ?? request.params.id
    // A new post has no author to ask yet.
    if (id === undefined) return next()
    const post = await db.posts.get(Number(id))
    if (post.author_id !== user) throw new HttpError(403, 'That is not your post')
    return next()
  }

  return resource(db.posts, {
    open: ['author'],
    guard: { create: authorOnly, update: authorOnly, delete: authorOnly },
  })
}
