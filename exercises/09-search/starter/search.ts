// Finds recipes by the text in them.
import { HttpError, type Sqlite } from '../../../chapters/09-storage/src/index.ts'

/** A row of the table `recipes`. */
export type Recipe = { id: number; title: string; method: string; minutes: number }

export async function search(db: Sqlite, text: string, sort = 'id'): Promise<Recipe[]> {
  return (await db.read('SELECT * FROM recipes')) as Recipe[]
}
