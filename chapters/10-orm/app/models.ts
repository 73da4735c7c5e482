// What the app stores.
import { type Database, field, model } from '../src/index.ts'

export const todos = model({
  title: field.string(),
  text: field.string(),
  status: field.string(),
  votes: field.int(),
  urgent: field.boolean(),
  due: field.date({ optional: true }),
})

export type TodoDatabase = Database<{ todos: typeof todos }>
