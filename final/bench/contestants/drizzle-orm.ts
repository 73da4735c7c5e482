// The timed queries, through Drizzle, on the same tables with the same index.
import { eq, inArray } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/sql-js'
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core'
import initSqlJs from 'sql.js'
import { FAMILIES, time } from './queries.ts'

const authors = sqliteTable('authors', { id: integer().primaryKey(), name: text() })
const books = sqliteTable('books', {
  id: integer().primaryKey(),
  title: text(),
  author_id: integer(),
})

const { Database } = await initSqlJs({ useOldExtensionFunctions: false } as object)
const sqlite = new Database()
sqlite.run(`PRAGMA locking_mode = EXCLUSIVE;
  CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE books (id INTEGER PRIMARY KEY, title TEXT, author_id INTEGER);
  CREATE INDEX by_author ON books (author_id)`)
const db = drizzle(sqlite)
await db.insert(authors).values(FAMILIES)
await db.insert(books).values(FAMILIES.flatMap((family) => family.books))

await time({
  row: (id) => db.select().from(authors).where(eq(authors.id, id)).get(),
  // On sql.js, its `findMany({ with })` leaves the children as a string. So: two queries.
  families() {
    const parents = db.select().from(authors).all()
    const byId = new Map(parents.map((it) => [it.id, { ...it, books: [] as object[] }]))
    for (const book of db
      .select()
      .from(books)
      .where(inArray(books.author_id, [...byId.keys()]))
      .all()) {
      byId.get(book.author_id as number)?.books.push(book)
    }
    return [...byId.values()]
  },
})
