// What the app stores, and the rules that it must meet.
import { type Database, field, model } from '../src/index.ts'

export const STATUSES = ['new', 'wip', 'done', 'hold'] as const

export const todos = model({
  title: field.string({ max: 35 }),
  text: field.string({ default: '', max: 10_000 }),
  status: field.oneOf(STATUSES, { default: 'new' }),
  votes: field.int({ default: 0, check: (votes) => votes >= 0 || 'cannot be negative' }),
  urgent: field.boolean({ default: false }),
  due: field.date({ optional: true }),
})

export type TodoDatabase = Database<{ todos: typeof todos }>
