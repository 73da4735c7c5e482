// Takes names and values in whatever shape they come, and gives them as a Map.
import type { Fields } from './fields.ts'

export function toMap(fields: Fields, input: object): Map<string, unknown> {
  const iterable = Symbol.iterator in input && !Array.isArray(input)
  const entries = iterable
    ? (input as Iterable<[string, unknown]>)
    : Object.entries(input)
  const values = new Map(entries)
  if (!(input instanceof FormData || input instanceof URLSearchParams)) return values

  for (const [name, { kind }] of Object.entries(fields)) {
    if (kind !== 'list' || !input.has(name)) continue
    // A form repeats the name for each item. One blank value stands for no items.
    values.set(name, input.getAll(name).filter(Boolean))
  }
  return values
}
