// The comments on an article. The router is mounted under one, which gives it `slug`.
import { type HttpRequest, model, RecordNotFound, Router } from '../../../src/index.ts'
import { articleAt } from './article-queries.ts'
import { refuseUnlessAuthor, userOf, viewerOf } from './auth.ts'
import type { Db } from './database.ts'
import { unwrap, valid } from './input.ts'
import { comments } from './models.ts'
import { profilesFor } from './profiles.ts'

const draft = model({ body: comments.fields.body })

export function commentRoutes(db: Db): Router {
  const router = new Router()
  const articleIdOf = async ({ params }: HttpRequest) =>
    (await articleAt(db, params.slug)).id

  async function list(request: HttpRequest, where: { id?: number; article_id?: number }) {
    const rows = await db.comments.find({ where, include: { author: true } })
    const profile = await profilesFor(
      db,
      viewerOf(request),
      rows.map(({ author }) => author),
    )
    return rows.map(({ id, created_at, last_updated, body, author }) => ({
      id,
      createdAt: created_at,
      updatedAt: last_updated,
      body,
      author: profile(author),
    }))
  }

  router.get('/', async (request) => ({
    comments: await list(request, { article_id: await articleIdOf(request) }),
  }))

  router.post('/', async (request) => {
    const [author_id, article_id] = [userOf(request).id, await articleIdOf(request)]
    const { body } = valid(draft.validate(await unwrap(request, 'comment', draft)))
    const { id } = await db.comments.create({ body, author_id, article_id })
    return { comment: (await list(request, { id }))[0] }
  })

  router.delete('/{id:int}', async (request) => {
    const [user, article_id] = [userOf(request), await articleIdOf(request)]
    const comment = await db.comments.first({
      where: { id: request.params.id, article_id },
    })
    if (!comment) throw new RecordNotFound('there is no such comment on this article')
    refuseUnlessAuthor(user, comment)
    await db.comments.delete(comment.id)
  })

  return router
}
