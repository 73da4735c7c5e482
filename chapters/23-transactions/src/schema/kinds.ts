// The kinds of value that a field can hold, and how to recognise each.

export type Kind = 'string' | 'int' | 'boolean' | 'date' | 'datetime'

export const KINDS: Record<Kind, { test(value: unknown): boolean; expected: string }> = {
  string: { test: (value) => typeof value === 'string', expected: 'text' },
  int: { test: Number.isSafeInteger, expected: 'a whole number, such as 12' },
  boolean: { test: (value) => typeof value === 'boolean', expected: 'true or false' },
  date: { test: isDate, expected: 'a real date, written YYYY-MM-DD' },
  datetime: { test: isDatetime, expected: 'a Date' },
}

// JavaScript reads 30 February as a day in March, so see whether it comes back the same.
function isDate(value: unknown): boolean {
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(value)) return false
  return new Date(value).toJSON()?.startsWith(value) ?? false
}

function isDatetime(value: unknown): boolean {
  return value instanceof Date && !Number.isNaN(value.getTime())
}
