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

export const attachments = model({
  todo_id: field.int(),
  /** What the client called the file. It is only ever shown. */
  name: field.string({ max: 255 }),
  /** What we call it on disk. */
  key: field.string(),
  size: field.int(),
})

export const users = model({
  name: field.string({ max: 35 }),
  password_hash: field.string(),
})

export const models = { todos, attachments, users }

export type TodoDatabase = Database<typeof models>
