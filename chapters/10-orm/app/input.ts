// Checks, by hand, what a client sent for a todo.
import { HttpError } from '../src/index.ts'

export function readTodo(fields: Map<string, unknown>): {
  title?: string
  urgent?: boolean
} {
  const title = fields.get('title')
  const urgent = fields.get('urgent')
  return {
    ...(title !== undefined && { title: readTitle(title) }),
    ...(urgent !== undefined && { urgent: readUrgent(urgent) }),
  }
}

export function readTitle(title: unknown): string {
  if (typeof title === 'string' && title.trim() !== '') return title
  throw new HttpError(400, 'A todo needs a title')
}

function readUrgent(urgent: unknown): boolean {
  if (urgent === true || urgent === 'true') return true
  if (urgent === false || urgent === 'false') return false
  throw new HttpError(400, 'Urgent must be true or false')
}
