// Fields: descriptions of a value, which exist both as data and as types.
import { KINDS, type Kind } from './kinds.ts'

export interface FieldOptions {
  optional?: boolean
}

export interface Field<Value = unknown, Options = FieldOptions> {
  kind: Kind
  options: Options
  /** Never set. It is here to tie the field to its type. */
  type?: Value
}

export type Fields = Record<string, Field>

function fieldOf<Value>(kind: Kind) {
  return <const Options extends FieldOptions = object>(
    options = {} as Options,
  ): Field<Value, Options> => ({ kind, options })
}

export const field = {
  string: fieldOf<string>('string'),
  int: fieldOf<number>('int'),
  boolean: fieldOf<boolean>('boolean'),
  date: fieldOf<string>('date'),
}

export function fits({ kind, options }: Field, value: unknown): boolean {
  return value === null ? options.optional === true : KINDS[kind].test(value)
}
