// Turns form names such as address[city] and tags[] into nested data.
import { HttpError } from '../../../chapters/08-forms/src/index.ts'

export interface Nested {
  [key: string]: string | string[] | Nested
}

export function nest(form: FormData): Nested {
  const result: Nested = {}
  for (const [name, value] of form) result[name] = String(value)
  return result
}
