// Finds articles, and presents them as one viewer sees them.
import { RecordNotFound } from '../../../src/index.ts'
import type { Db, User } from './database.ts'
import { profilesFor } from './profiles.ts'

export type ArticleFilter = Parameters<Db['articles']['deleteWhere']>[0]

export async function articleAt(db: Db, slug: unknown) {
  const article = await db.articles.first({ where: { slug: String(slug) } })
  if (article) return article
  throw new RecordNotFound('there is no such article')
}

/** It takes the same few queries, however many articles there are. */
export async function listArticles(
  db: Db,
  viewer: User | undefined,
  query: { where: ArticleFilter; limit?: number; offset?: number },
) {
  const include = { author: true, tags: true, fans: 'count' } as const
  const rows = await db.articles.find({ ...query, include, orderBy: '-id' })

  const among = { id: { in: rows.map(({ id }) => id) } }
  const favorites = viewer
    ? await db.articles.find({ where: { ...among, fans: { has: { id: viewer.id } } } })
    : []
  const liked = new Set(favorites.map(({ id }) => id))
  const profile = await profilesFor(
    db,
    viewer,
    rows.map(({ author }) => author),
  )

  return rows.map((row) => ({
    slug: row.slug,
    title: row.title,
    description: row.description,
    body: row.body,
    tagList: row.tags.map(({ name }) => name),
    createdAt: row.created_at,
    updatedAt: row.last_updated,
    favorited: liked.has(row.id),
    favoritesCount: row.fans,
    author: profile(row.author),
  }))
}
