// Tempting, and wrong: `??=` follows inherited keys, and __proto__ is not the only one.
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
  const conflict = () => refuse(name, 'conflicts with an earlier one')
  let parent = result
  for (const key of keys) {
    parent[key] ??= {}
    const child = parent[key]
    if (typeof child === 'string' || Array.isArray(child)) throw conflict()
    parent = child
  }

  const old = parent[last] ?? (isList ? [] : '')
  if (isList && Array.isArray(old)) parent[last] = [...old, value]
  else if (!isList && typeof old === 'string') parent[last] = value
  else throw conflict()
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
