// Checks the options of `find`, and turns them into a store's query.
import { OPAQUE } from '../schema/kinds.ts'
import { keysOf } from '../schema/table-schema.ts'
import type { Cells, Query, TableSchema } from '../stores/store.ts'
import type { Entity } from './entity.ts'
import { columnOf, parseWhere } from './filter.ts'

export function parseQuery(
  table: TableSchema,
  options: object,
  links?: Entity['links'],
): Query {
  const { where = {}, orderBy = [], limit, offset, ...rest } = options as Cells
  const [stray] = Object.keys(rest)
  if (stray) {
    throw new TypeError(`"${stray}" is not an option. Did you mean it for where?`)
  }

  // Ending with the key leaves no ties, so that no row is on two pages, or on none.
  const order = [orderBy, keysOf(table)].flat().map((name) => {
    const column = String(name).replace(/^-/, '')
    if (OPAQUE.includes(columnOf(table, column).kind)) {
      throw new TypeError(`Rows cannot be sorted by ${column}`)
    }
    return { column, descending: column !== name }
  })
  return {
    filter: parseWhere(table, where, links),
    order,
    limit: amount(limit),
    offset: amount(offset),
  }
}

function amount(value: unknown): number | undefined {
  if (value === undefined) return undefined
  if (Number.isSafeInteger(value) && Number(value) >= 0) return Number(value)
  throw new TypeError('A limit or an offset must be a whole number, 0 or more')
}
