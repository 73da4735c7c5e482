// Tempting, and wrong: it puts the comments back, but the cascade went further.
import type { Store } from '../../../chapters/30-alterations/src/stores/store.ts'

export async function requireTitles(store: Store): Promise<void> {
  await store.transaction(async (inner) => {
    const run = (sql: string) => inner.sql([sql], [])

    // An index that SQLite made for itself has no SQL, and needs none.
    const extras = await run(`SELECT sql FROM sqlite_schema
      WHERE tbl_name = 'posts' AND type <> 'table' AND sql IS NOT NULL`)
    await run(`CREATE TABLE posts_new (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      slug TEXT NOT NULL,
      title TEXT NOT NULL CHECK (trim(title) <> '')
    )`)
    // Only the counter remembers the ids of posts that were deleted.
    await run(`INSERT INTO sqlite_sequence
      SELECT 'posts_new', seq FROM sqlite_sequence WHERE name = 'posts'`)
    await run('INSERT INTO posts_new SELECT id, slug, title FROM posts')
    await run('CREATE TABLE rescued AS SELECT * FROM comments')
    await run('DROP TABLE posts')
    await run('ALTER TABLE posts_new RENAME TO posts')
    for (const { sql } of extras) await run(String(sql))
    await run('INSERT INTO comments SELECT * FROM rescued')
    await run('DROP TABLE rescued')
  })
}
