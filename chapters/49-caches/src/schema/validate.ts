// Checks input against a model's fields, and reports every failure at once.
import { HttpError } from '../base/errors.ts'
import type { Field, Fields } from './fields.ts'
import { toMap } from './input.ts'
import { structFor } from './rules.ts'

/** Names and values from outside, of any type: a FormData, or `request.fields()`. */
export type Submitted = ReadonlyMap<string, unknown> | FormData | URLSearchParams

export type Errors = Record<string, string[]>

export type Validation<Values> =
  { valid: true; values: Values; errors?: undefined } | { valid: false; errors: Errors }

export interface ValidateOptions {
  /** Look only at the fields that are given, as an update does. */
  partial?: boolean
}

export class ValidationError extends HttpError {
  readonly errors: Errors

  constructor(errors: Errors) {
    super(422, `Some values are not valid: ${Object.keys(errors).join(', ')}`)
    this.errors = errors
  }

  override toJSON(): Record<string, unknown> {
    return { message: this.message, errors: this.errors }
  }
}

export function validate(
  fields: Fields,
  given: object,
  { partial = false }: ValidateOptions = {},
): Validation<Record<string, unknown>> {
  const input = toMap(fields, given)
  const values = new Map<string, unknown>()
  const errors = new Map<string, string[]>()

  for (const [name, field] of Object.entries(fields)) {
    if (field.options.automatic || (partial && input.get(name) === undefined)) continue
    const filled = fillIn(field, input.get(name), partial)
    const [messages, value] = validateField(field, filled)
    if (messages.length > 0) errors.set(name, messages)
    values.set(name, value)
  }
  for (const name of input.keys()) {
    if (!Object.hasOwn(fields, name)) errors.set(name, ['is not a known field'])
  }

  if (errors.size > 0) return { valid: false, errors: Object.fromEntries(errors) }
  return { valid: true, values: Object.fromEntries(values) }
}

function validateField(
  field: Field,
  value: unknown,
): [messages: string[], value?: unknown] {
  if (value === null) return field.options.optional ? [[], null] : [['is required']]

  const [error, coerced] = structFor(field).validate(value, { coerce: true })
  return [error?.failures().map((failure) => failure.message) ?? [], coerced]
}

/** Decides what an absent or blank value stands for. Null means no value. */
function fillIn(field: Field, given: unknown, partial: boolean): unknown {
  const { kind, options, choices } = field
  const canBeBlank = kind !== 'json' && kind !== 'bytes'
  const blank = canBeBlank && typeof given === 'string' && given.trim() === ''
  if (given !== undefined && !blank) return given
  if (options.default === undefined || (blank && options.optional)) return null
  // Someone who empties a text box wants it empty, not refilled.
  if (blank && kind === 'string' && !choices) return given
  if (partial) return null
  return typeof options.default === 'function' ? options.default() : options.default
}
