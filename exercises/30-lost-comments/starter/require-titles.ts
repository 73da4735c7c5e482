// Makes the database itself refuse a post with a blank title.
import type { Store } from '../../../chapters/30-alterations/src/stores/store.ts'

export async function requireTitles(store: Store): Promise<void> {
  await store.transaction(async (inner) => {
    const run = (sql: string) => inner.sql([sql], [])

    await run('PRAGMA foreign_keys = OFF')
    await run(`CREATE TABLE posts_new (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      slug TEXT NOT NULL,
      title TEXT NOT NULL CHECK (trim(title) <> '')
    )`)
    await run('INSERT INTO posts_new SELECT id, slug, title FROM posts')
    await run('DROP TABLE posts')
    await run('ALTER TABLE posts_new RENAME TO posts')
    await run('PRAGMA foreign_keys = ON')
  })
}
