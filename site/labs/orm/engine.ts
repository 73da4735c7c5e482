// Runs the reader's queries through chapter 27's ORM, on SQLite, and records the SQL.
import { connect } from '../../../chapters/27-relations/src/orm/connect.ts'
import { field } from '../../../chapters/27-relations/src/schema/fields.ts'
import { model } from '../../../chapters/27-relations/src/schema/model.ts'
import {
  belongsTo,
  hasMany,
} from '../../../chapters/27-relations/src/schema/relations.ts'
import type { Panel, Values } from '../lab.ts'
import { evaluate, failure, json } from '../show.ts'

const plain = { timestamps: false }
const models = {
  todos: model(
    {
      title: field.string(),
      votes: field.int({ default: 0 }),
      comments: hasMany('comments'),
    },
    plain,
  ),
  comments: model({ text: field.string(), todo: belongsTo('todos') }, plain),
}

async function attempt(way: string, code: string): Promise<Panel[]> {
  const statements: string[][] = []
  const log = (sql: string, values: unknown[]) =>
    statements.push([sql.replaceAll('`', ''), JSON.stringify(values)])
  const db = await connect('sqlite::memory:', models, { log })
  await db.createTables()
  for (const [votes, title] of [
    'Buy filo',
    'Melt butter',
    'Chop nuts',
    'Bake',
  ].entries()) {
    await db.todos.create({ title, votes })
  }
  for (const [todo_id, text] of [
    [1, 'Two packs'],
    [1, 'Frozen'],
    [3, 'Walnuts'],
  ] as const) {
    await db.comments.create({ todo_id, text })
  }

  statements.length = 0
  const result = await evaluate(code, { db }).then(
    (value): Panel => ({ title: 'It returned', text: json(value) }),
    (error) => ({ ...failure(error), ...(error?.errors && { text: json(error) }) }),
  )
  await db.close()
  const count = `${statements.length} ${statements.length === 1 ? 'query' : 'queries'}`
  const table = [['SQL', 'Bound values'], ...statements.slice(0, 100)]
  return [{ title: `${way}: ${count}`, tone: 'good', table }, result]
}

export default async function run({ first, second }: Values): Promise<Panel[]> {
  const panels = await attempt('One way', first)
  return second.trim() ? [...panels, ...(await attempt('Another way', second))] : panels
}

/** Called before the clock starts, so that a slow download is not taken for a runaway. */
export const warmUp = (): Promise<unknown> => attempt('', '')
