import { fields, indexes } from './contract/fields.ts'
import { queries } from './contract/queries.ts'
import { children, pairs, relations } from './contract/relations.ts'
import { isolation, transactions } from './contract/transactions.ts'

const memory = { name: 'json', newUrl: async () => 'json::memory:' }
const topics = [
  queries,
  transactions,
  isolation,
  fields,
  indexes,
  relations,
  children,
  pairs,
]
for (const topic of topics) topic(memory)
