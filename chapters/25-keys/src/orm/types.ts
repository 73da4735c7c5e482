// Works out, at compile time, which queries make sense for a model.
import type { Fields } from '../schema/fields.ts'
import type { Row } from '../schema/row.ts'

interface Operators<Value> {
  eq?: Value
  ne?: Value
  in?: readonly Value[]
  lt?: NonNullable<Value>
  lte?: NonNullable<Value>
  gt?: NonNullable<Value>
  gte?: NonNullable<Value>
  contains?: Value extends string ? string : never
}

export type Where<F extends Fields> = {
  [Name in keyof Row<F>]?: Row<F>[Name] | Operators<Row<F>[Name]>
} & { $and?: Where<F>[]; $or?: Where<F>[]; $not?: Where<F> }

type Ordering<F extends Fields> = `${'' | '-'}${keyof Row<F> & string}`

export interface FindOptions<F extends Fields> {
  where?: Where<F>
  /** A leading minus means descending. */
  orderBy?: Ordering<F> | readonly Ordering<F>[]
  limit?: number
  offset?: number
}

export type PageOptions<F extends Fields> = Omit<FindOptions<F>, 'limit' | 'offset'> & {
  size?: number
}

export interface Page<Item> {
  rows: Item[]
  total: number
  pages: number
  /** The numbers of the pages on either side, if there are any. */
  prev: number | null
  next: number | null
}
