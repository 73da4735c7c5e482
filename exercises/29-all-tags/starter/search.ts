// Finds todos by the tags that they have, and those that they lack.
import type { Database } from '../../../chapters/29-many-to-many/src/orm/connect.ts'
import { field } from '../../../chapters/29-many-to-many/src/schema/fields.ts'
import { model } from '../../../chapters/29-many-to-many/src/schema/model.ts'
import { manyToMany } from '../../../chapters/29-many-to-many/src/schema/relations.ts'

export const models = {
  todos: model({ title: field.string(), tags: manyToMany('tags') }),
  tags: model({ name: field.string({ unique: true }), todos: manyToMany('todos') }),
}

type Todos = Database<typeof models>

export interface Search {
  all?: string[]
  none?: string[]
}

export async function findTagged(db: Todos, { all = [], none = [] }: Search) {
  return db.todos.find({ include: { tags: true } })
}
