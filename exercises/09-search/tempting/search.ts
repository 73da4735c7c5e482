// Tempting, and wrong: the text is bound, but LIKE still reads its % and _ as wildcards.
import { HttpError, type Sqlite } from '../../../chapters/09-storage/src/index.ts'

/** A row of the table `recipes`. */
export type Recipe = { id: number; title: string; method: string; minutes: number }

const SORTABLE = ['id', 'title', 'minutes']

export async function search(db: Sqlite, text: string, sort = 'id'): Promise<Recipe[]> {
  const sql = `SELECT * FROM recipes WHERE title LIKE ? OR method LIKE ?
    ORDER BY ${orderBy(sort)}, id`
  return (await db.read(sql, [`%${text}%`, `%${text}%`])) as Recipe[]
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
