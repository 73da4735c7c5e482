import { fields, indexes, keys } from './fields.ts'
import { migrations } from './migrations.ts'
import { queries } from './queries.ts'
import { children, pairs, relations } from './relations.ts'
import { transactions } from './transactions.ts'

export function everything(store) {
  const topics = [
    queries,
    transactions,
    fields,
    keys,
    indexes,
    relations,
    children,
    pairs,
    migrations,
  ]
  for (const topic of topics) topic(store)
}
