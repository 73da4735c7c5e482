// Finds recipes by the text in them.
import { HttpError, type Sqlite } from '../../../chapters/09-storage/src/index.ts'

/** A row of the table `recipes`. */
export type Recipe = { id: number; title: string; method: string; minutes: number }

const SORTABLE = ['id', 'title', 'minutes']

export async function search(db: Sqlite, text: string, sort = 'id'): Promise<Recipe[]> {
  // Binding hides the text from SQL's parser, but LIKE still reads it as a pattern.
  const pattern = `%${text.replace(/[%_!]/g, '!$&')}%`
  const sql = `SELECT * FROM recipes
    WHERE title LIKE ? ESCAPE '!' OR method LIKE ? ESCAPE '!'
    ORDER BY ${orderBy(sort)}, id`
  return (await db.read(sql, [pattern, pattern])) as Recipe[]
}

/** A name cannot be bound, so only one from our own list may reach the SQL. */
function orderBy(sort: string): string {
  const column = sort.replace(/^-/, '')
  if (SORTABLE.includes(column)) return sort === column ? column : `${column} DESC`
  throw new HttpError(
    400,
    `Sort by one of ${SORTABLE.join(', ')}. Add a - to reverse it.`,
  )
}
