// Fields: descriptions of a value, which exist both as data and as types.
import { KINDS, type Kind } from './kinds.ts'

export interface FieldOptions<Value = unknown> {
  optional?: boolean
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

export const field = {
  string: fieldOf<string, Limits<number>>('string'),
  int: fieldOf<number, Limits<number>>('int'),
  boolean: fieldOf<boolean>('boolean'),
  date: fieldOf<string, Limits<string>>('date'),
  oneOf,
}

export function fits({ kind, options }: Field, value: unknown): boolean {
  return value === null ? options.optional === true : KINDS[kind].test(value)
}
