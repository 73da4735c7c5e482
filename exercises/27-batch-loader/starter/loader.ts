// Fetches the authors that are asked for together with one query.
import type { Database } from '../../../chapters/27-relations/src/orm/connect.ts'
import { RecordNotFound } from '../../../chapters/27-relations/src/orm/rows.ts'
import { field } from '../../../chapters/27-relations/src/schema/fields.ts'
import { model } from '../../../chapters/27-relations/src/schema/model.ts'
import type { Row } from '../../../chapters/27-relations/src/schema/row.ts'

export const authors = model({ name: field.string() })

type Library = Database<{ authors: typeof authors }>
type Author = Row<typeof authors.fields>

export interface Loader {
  get(id: number): Promise<Author>
}

export function createLoader(db: Library): Loader {
  return { get: (id) => db.authors.get(id) }
}
