// Works out the types of a model's rows from its fields, at compile time.
import type { Fields } from './fields.ts'

/** A row that has been saved. */
export type Row<F extends Fields> = Flatten<
  { id: number } & Values<F> & { created_at: Date; last_updated: Date }
>

/** What it takes to make a row. A field that can fill itself in may be left out. */
export type NewRow<F extends Fields> = Flatten<
  Omit<Values<F>, Omittable<F>> & Partial<Values<F>>
>

export type Values<F extends Fields> = {
  -readonly [Name in keyof F]:
    | Exclude<F[Name]['type'], undefined>
    | (F[Name]['options'] extends { optional: true } ? null : never)
}

type Omittable<F extends Fields> = {
  [Name in keyof F]: F[Name]['options'] extends { optional: true } | { default: unknown }
    ? Name
    : never
}[keyof F]

/** Makes an editor show one object in place of `A & B & C`. */
type Flatten<Type> = { [Key in keyof Type]: Type[Key] } & {}
