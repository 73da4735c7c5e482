// Turns form names such as address[city] and tags[] into nested data.
import { HttpError } from '../../../chapters/08-forms/src/index.ts'

export interface Nested {
  [key: string]: string | string[] | Nested
}

export function nest(form: FormData): Nested {
  const result: Nested = {}
  for (const [name, value] of form) put(result, name, String(value))
  return result
}

function put(result: Nested, name: string, value: string): void {
  const { keys, isList } = parseName(name)
  const last = keys.pop() as string
  let parent = result

  /** Gives what is at the key, which must be of the same kind as `empty`. */
  function claim<Value extends Nested[string]>(key: string, empty: Value): Value {
    // Own keys only: every object inherits a `constructor`, which is not ours to edit.
    if (!Object.hasOwn(parent, key)) parent[key] = empty
    const found = kindOf(parent[key])
    if (found === kindOf(empty)) return parent[key] as Value
    throw refuse(name, `needs ${key} to be ${kindOf(empty)}, but it is already ${found}`)
  }

  for (const key of keys) parent = claim<Nested>(key, {})
  if (isList) {
    claim<string[]>(last, []).push(value)
    return
  }
  claim(last, '')
  parent[last] = value
}

function kindOf(value: Nested[string]): string {
  if (typeof value === 'string') return 'text'
  return Array.isArray(value) ? 'a list' : 'an object'
}

function parseName(name: string): { keys: string[]; isList: boolean } {
  if (!/^[^[\]]+(\[[^[\]]+\]){0,5}(\[\])?$/.test(name)) {
    throw refuse(name, 'must look like a, a[b] or a[b][], with at most six keys')
  }
  const keys = name.split(/[[\]]/).filter(Boolean)
  if (keys.includes('__proto__')) throw refuse(name, 'may not have __proto__ as a key')
  return { keys, isList: name.endsWith('[]') }
}

function refuse(name: string, problem: string): HttpError {
  return new HttpError(400, `The field "${name}" ${problem}`)
}
