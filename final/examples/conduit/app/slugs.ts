// Gives an article an address that is made from its title.
import { randomBytes } from 'node:crypto'
import type { Db } from './database.ts'

/** Call it in the transaction that writes the slug, or two articles could both be told yes. */
export async function freeSlug(db: Db, title: string): Promise<string> {
  const words = title
    .normalize()
    .toLowerCase()
    .match(/[\p{Letter}\p{Mark}\d]+/gu)
  const slug = [...(words?.join('-') ?? 'article')].slice(0, 100).join('')
  // /articles/feed is spoken for.
  const isTaken = slug === 'feed' || (await db.articles.count({ where: { slug } })) > 0
  return isTaken ? `${slug}-${randomBytes(4).toString('hex')}` : slug
}
