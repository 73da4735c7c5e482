// Fields: descriptions of a value, which exist both as data and as types.
import { type Kind, OPAQUE } from './kinds.ts'

export interface FieldOptions<Value = unknown> {
  optional?: boolean
  /** This field identifies the row, in place of `id`. */
  key?: boolean
  unique?: boolean
  index?: boolean
  /** A resource keeps it from clients. */
  hidden?: boolean
  /** The framework sets it, and input cannot. */
  automatic?: boolean
  /** A function is called anew for each row. */
  default?: Value | (() => Value)
  /** Returns true, or else false or a message. */
  check?(value: Value): boolean | string
}

/** For a string these limit its length. For a number or a date, the value itself. */
interface Limits<Limit> {
  min?: Limit
  max?: Limit
}

export interface Field<
  Value = unknown,
  Options = FieldOptions & Limits<number | string>,
> {
  kind: Kind
  options: Options
  choices?: readonly string[]
  /** What each item of a list must be. */
  item?: Field
  /** Never set. It is here to tie the field to its type. */
  type?: Value
}

export type Fields = Record<string, Field>

function fieldOf<Value, Extra = object>(kind: Kind) {
  return <
    const Options extends FieldOptions<Value> & Extra = FieldOptions<Value> & Extra,
  >(
    options = {} as Options,
  ): Field<Value, Options> => ({ kind, options })
}

function oneOf<
  const Choice extends string,
  const Options extends FieldOptions<NoInfer<Choice>> = object,
>(choices: readonly Choice[], options = {} as Options): Field<Choice, Options> {
  return { kind: 'string', options, choices }
}

function list<
  Item,
  const Options extends FieldOptions<readonly Item[]> & Limits<number> = object,
>(item: Field<Item>, options = {} as Options): Field<Item[], Options> {
  if (![...OPAQUE, 'datetime'].includes(item.kind)) return { kind: 'list', options, item }
  throw new Error(`A list cannot hold ${item.kind} values. Use field.json, or a table.`)
}

export type Json =
  string | number | boolean | readonly (Json | null)[] | { [key: string]: Json | null }

type AutomaticKey<Value> = Field<Value, { key: true; automatic: true }>
const AUTOMATIC_KEY = { key: true, automatic: true } as const

export const field = {
  serialKey: (): AutomaticKey<number> => ({ kind: 'int', options: AUTOMATIC_KEY }),
  uuidKey: (): AutomaticKey<string> => ({ kind: 'uuid', options: AUTOMATIC_KEY }),
  string: fieldOf<string, Limits<number>>('string'),
  int: fieldOf<number, Limits<number>>('int'),
  float: fieldOf<number, Limits<number>>('float'),
  boolean: fieldOf<boolean>('boolean'),
  date: fieldOf<string, Limits<string>>('date'),
  datetime: fieldOf<Date>('datetime'),
  uuid: fieldOf<string>('uuid'),
  bytes: fieldOf<Uint8Array, Limits<number>>('bytes'),
  json: fieldOf<Json>('json'),
  oneOf,
  list,
}
