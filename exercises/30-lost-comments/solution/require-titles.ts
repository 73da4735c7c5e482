// Makes the database itself refuse a post with a blank title.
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
    await run('DROP TABLE posts')
    // Otherwise the rename would fail on a view that uses posts.
    await run('PRAGMA legacy_alter_table = ON')
    await run('ALTER TABLE posts_new RENAME TO posts').finally(() =>
      run('PRAGMA legacy_alter_table = OFF'),
    )
    for (const { sql } of extras) await run(String(sql))
  }, 'schema')
}
