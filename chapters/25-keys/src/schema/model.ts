// A model: the fields that an app declares, with a key and timestamps added.
import { type Field, type Fields, field } from './fields.ts'
import type { Values, WithAutomatic } from './row.ts'
import { type ValidateOptions, type Validation, validate } from './validate.ts'

export interface Model<F extends Fields = Fields> {
  fields: F
  /** Checks input without saving it. */
  validate<const Options extends ValidateOptions = object>(
    input: object,
    options?: Options,
  ): Validation<Options extends { partial: true } ? Partial<Values<F>> : Values<F>>
}

const TIMESTAMP: Field = { kind: 'datetime', options: { automatic: true } }

export function model<F extends Fields, const Stamped extends boolean = true>(
  declared: F,
  { timestamps = true as Stamped }: { timestamps?: Stamped } = {},
): Model<WithAutomatic<F, Stamped>> {
  for (const [name, field] of Object.entries(declared)) checkField(name, field)
  const keys = Object.keys(declared).filter((name) => declared[name].options.key)
  if (keys.length > 1) throw new Error(`Choose one key from: ${keys.join(', ')}`)

  const before = keys.length === 0 ? { id: field.serialKey() } : {}
  const after = timestamps ? { created_at: TIMESTAMP, last_updated: TIMESTAMP } : {}
  const taken = Object.keys({ ...before, ...after }).find((name) => name in declared)
  const option = taken === 'id' ? 'key: true' : 'timestamps: false'
  if (taken) throw new Error(`Every model has "${taken}". Leave it out, or use ${option}`)

  const fields = { ...before, ...declared, ...after } as Fields
  return { fields, validate: validate.bind(null, fields) } as never
}

const OPTIONS = ['optional', 'default', 'min', 'max', 'check', 'key']

function checkField(name: string, { kind, options }: Field): void {
  const stray = Object.keys(options).find((it) => ![...OPTIONS, 'automatic'].includes(it))
  if (stray) throw new Error(`${name} has "${stray}". Use: ${OPTIONS.join(', ')}`)
  const canBeKey = ['string', 'int', 'uuid', 'date'].includes(kind) && !options.optional
  if (options.key && !canBeKey) {
    throw new Error(`The key ${name} must be a required string, int, uuid or date`)
  }
}
