// A model: the fields that an app declares, with a key and timestamps added.
import { type Field, type Fields, field } from './fields.ts'
import { OPAQUE } from './kinds.ts'
import { foreignKeyOf, type Relation, type Relations } from './relations.ts'
import type { FieldsIn, RelationsIn, Values, WithAutomatic } from './row.ts'
import { type ValidateOptions, type Validation, validate } from './validate.ts'

export interface Model<F extends Fields = Fields, R extends Relations = Relations> {
  fields: F
  relations: R
  /** Checks input without saving it. */
  validate<const Options extends ValidateOptions = object>(
    input: object,
    options?: Options,
  ): Validation<Options extends { partial: true } ? Partial<Values<F>> : Values<F>>
}

const TIMESTAMP: Field = { kind: 'datetime', options: { automatic: true } }

export function model<
  All extends Record<string, Field | Relation>,
  const Stamped extends boolean = true,
>(
  all: All,
  { timestamps = true as Stamped }: { timestamps?: Stamped } = {},
): Model<WithAutomatic<FieldsIn<All>, Stamped>, RelationsIn<All>> {
  const having = (mark: string) =>
    Object.entries(all).filter(([, it]) => mark in Object(it))
  const declared = Object.fromEntries(having('kind')) as Fields
  const relations = Object.fromEntries(having('relation')) as Relations
  const other = Object.keys(all).find((name) => !declared[name] && !relations[name])
  if (other) throw new Error(`${other} must be a field, such as field.string()`)

  for (const [name, field] of Object.entries(declared)) checkField(name, field)
  const keys = Object.keys(declared).filter((name) => declared[name].options.key)
  if (keys.length > 1) throw new Error(`Choose one key from: ${keys.join(', ')}`)

  const before = keys.length === 0 ? { id: field.serialKey() } : {}
  const after = timestamps ? { created_at: TIMESTAMP, last_updated: TIMESTAMP } : {}
  const taken = Object.keys({ ...before, ...after }).find((name) => name in all)
  const option = taken === 'id' ? 'key: true' : 'timestamps: false'
  if (taken) throw new Error(`Every model has "${taken}". Leave it out, or use ${option}`)

  const fields = { ...before, ...declared, ...after } as Fields
  // Only connect will know what kind of key each of these holds.
  const foreignKeys: Fields = {}
  for (const [name, it] of Object.entries(relations)) {
    if (it.relation !== 'belongsTo') continue
    foreignKeys[foreignKeyOf(name, it)] = field.json({ optional: it.options.optional })
  }
  const validator = validate.bind(null, { ...foreignKeys, ...fields })
  return { fields, relations, validate: validator } as never
}

const OPTIONS = [
  'optional',
  'default',
  'min',
  'max',
  'check',
  'key',
  'unique',
  'index',
  'hidden',
]

function checkField(name: string, { kind, options }: Field): void {
  const stray = Object.keys(options).find((it) => ![...OPTIONS, 'automatic'].includes(it))
  if (stray) throw new Error(`${name} has "${stray}". Use: ${OPTIONS.join(', ')}`)
  const canBeKey = ['string', 'int', 'uuid', 'date'].includes(kind) && !options.optional
  if (options.key && !canBeKey) {
    throw new Error(`The key ${name} must be a required string, int, uuid or date`)
  }
  if ((options.unique || options.index) && OPAQUE.includes(kind)) {
    throw new Error(`${name} holds ${kind}, and so cannot be unique or indexed`)
  }
}
