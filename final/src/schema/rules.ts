// Turns a field into a superstruct check, whose messages never quote the value.
import { coerce, define, refine, type Struct, string } from 'superstruct'
import type { Field } from './fields.ts'
import { KINDS, type Kind } from './kinds.ts'

type Rule = (value: never) => true | string

export function structFor(field: Field): Struct<unknown, null> {
  const { test, expected } = KINDS[field.kind]
  let struct = define<unknown>(
    field.kind,
    (value) => test(value) || `must be ${expected}`,
  )
  struct = coerce(struct, string(), (text) => fromText(field.kind, text))
  for (const rule of rulesFor(field))
    struct = refine(struct, 'rule', (value) => rule(value as never))
  return struct
}

const BOOLEANS = new Map([
  ...['true', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'off', '0'].map((word) => [word, false] as const),
])

/** Text that does not clearly mean a value is left as it is, and then fails the test. */
function fromText(kind: Kind, text: string): unknown {
  if (kind === 'string') return text
  const word = text.trim().toLowerCase()
  if (kind === 'int' && /^[+-]?\d+$/.test(word)) return Number(word)
  if (kind === 'boolean') return BOOLEANS.get(word) ?? text
  return word
}

function* rulesFor({ kind, options, choices }: Field): Generator<Rule> {
  const { min, max, check } = options
  if (choices) {
    yield (text: string) =>
      choices.includes(text) || `must be one of: ${choices.join(', ')}`
  }
  if (kind === 'string') {
    yield (text: string) => isStorable(text) || 'must not hold a NUL or half a character'
  }

  const unit = kind === 'string' ? ' characters' : ''
  const size = (value: string | number, limit: string | number) =>
    kind === 'string' ? countCharacters(value as string, limit as number) : value
  if (min !== undefined) {
    yield (value) => size(value, min) >= min || `must be at least ${min}${unit}`
  }
  if (max !== undefined) {
    yield (value) => size(value, max) <= max || `must be at most ${max}${unit}`
  }

  if (!check) return
  yield (value) => {
    const verdict = check(value)
    if (verdict === true) return true
    return typeof verdict === 'string' && verdict ? verdict : 'is not allowed'
  }
}

function isStorable(text: string): boolean {
  return text.isWellFormed() && !text.includes('\0')
}

/** Counts as a person would, where `length` makes 👍🏽 four. Stops once past the limit. */
function countCharacters(text: string, limit: number): number {
  let count = 0
  for (const _ of text.normalize().matchAll(/\p{RGI_Emoji}|./gsv)) {
    count += 1
    if (count > limit) break
  }
  return count
}
