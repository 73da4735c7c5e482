// Listing, reading, writing and favouring articles.
import {
  field,
  HttpError,
  type HttpRequest,
  HttpResponse,
  model,
  Router,
} from '../../../src/index.ts'
import { type ArticleFilter, articleAt, listArticles } from './article-queries.ts'
import { refuseUnlessAuthor, userOf, viewerOf } from './auth.ts'
import type { Db } from './database.ts'
import { unwrap, valid } from './input.ts'
import { articles } from './models.ts'
import { freeSlug } from './slugs.ts'

const { title, description, body } = articles.fields
const tagList = field.list(field.string({ max: 64 }), { max: 20, optional: true })
const draft = model({ title, description, body, tagList })

function toTags(list?: string[] | null): { name: string }[] {
  const names = new Set(list?.map((name) => name.trim()).filter(Boolean))
  return [...names].map((name) => ({ name }))
}

export function articleRoutes(db: Db): Router {
  const router = new Router()

  async function page(
    request: HttpRequest<object>,
    where: ArticleFilter,
  ): Promise<object> {
    const limit = request.query.getInt('limit', 20)
    const offset = request.query.getInt('offset', 0)
    if (limit < 1 || limit > 1000 || offset < 0) {
      throw new HttpError(422, 'limit must be from 1 to 1000, and offset 0 or more')
    }
    const found = await listArticles(db, viewerOf(request), { where, limit, offset })
    return {
      articles: found.map(({ body: _, ...summary }) => summary),
      articlesCount: await db.articles.count({ where }),
    }
  }

  async function show(request: HttpRequest<object>, id: number): Promise<object> {
    const [article] = await listArticles(db, viewerOf(request), { where: { id } })
    return { article }
  }

  router.get('/', (request) => {
    const { tag, author, favorited } = Object.fromEntries(request.query)
    return page(request, {
      ...(tag && { tags: { has: { name: tag } } }),
      ...(author && { author: { has: { username: author } } }),
      ...(favorited && { fans: { has: { username: favorited } } }),
    })
  })

  router.get('/feed', (request) => {
    const { id } = userOf(request)
    return page(request, { author: { has: { followers: { has: { id } } } } })
  })

  router.get('/{slug}', async (request) =>
    show(request, (await articleAt(db, request.params.slug)).id),
  )

  router.post('/', async (request) => {
    const author_id = userOf(request).id
    const sent = await unwrap(request, 'article', draft)
    const { tagList, ...values } = valid(draft.validate(sent))
    const { id } = await db.transaction(async () => {
      const slug = await freeSlug(db, values.title)
      return db.articles.create({ ...values, slug, author_id, tags: toTags(tagList) })
    })
    return HttpResponse.json(await show(request, id), { status: 201 })
  })

  router.put('/{slug}', async (request) => {
    const [user, old] = [userOf(request), await articleAt(db, request.params.slug)]
    refuseUnlessAuthor(user, old)
    const sent = await unwrap(request, 'article', draft)
    const { tagList, ...values } = valid(draft.validate(sent, { partial: true }))
    await db.transaction(async () => {
      const { title = old.title } = values
      const slug = title === old.title ? undefined : await freeSlug(db, title)
      if (tagList !== undefined) {
        const { tags } = await db.articles.get(old.id, { include: { tags: true } })
        await db.articles.unlink(old.id, 'tags', ...tags.map(({ name }) => name))
      }
      await db.articles.update(old.id, { ...values, slug, tags: toTags(tagList) })
    })
    return show(request, old.id)
  })

  router.delete('/{slug}', async (request) => {
    const [user, old] = [userOf(request), await articleAt(db, request.params.slug)]
    refuseUnlessAuthor(user, old)
    await db.articles.delete(old.id)
  })

  router.route(['POST', 'DELETE'], '/{slug}/favorite', async (request) => {
    const [user, { id }] = [userOf(request), await articleAt(db, request.params.slug)]
    await db.articles[request.method === 'POST' ? 'link' : 'unlink'](id, 'fans', user.id)
    return show(request, id)
  })

  return router
}
