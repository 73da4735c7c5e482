// Tempting, and wrong: it takes any name that it does not know for something new.
import type { Call } from '../../../chapters/32-migrations/src/migrations/plan.ts'
import type {
  Column,
  TableSchema,
} from '../../../chapters/32-migrations/src/schema/table-schema.ts'

type Arguments = [
  table: string,
  name: string,
  column: Column,
  options?: { fill?: unknown },
]

export function riskySteps(tables: TableSchema[], calls: Call[]): string[] {
  return calls.flatMap(([method, ...args]) => {
    const [table, name, column, options] = args as Arguments
    const columns = tables.find((it) => it.name === table)?.columns
    if (!columns) return []
    if (method === 'dropTable') return `${table} loses data`
    if (method === 'dropColumn' && columns[name]) return `${table}.${name} loses data`
    if (method !== 'addColumn' && method !== 'changeColumn') return []
    return mayFail(columns[name], column, options?.fill)
      ? `${table}.${name} may fail`
      : []
  })
}

function mayFail(old: Column | undefined, column: Column, fill: unknown): boolean {
  // As in setColumn: a column that stays optional keeps its nulls, despite a default.
  const filler = fill ?? (old && column.optional ? undefined : column.default)
  const hasGaps = !old || old.optional
  if (hasGaps && filler === undefined && !column.optional) return true
  if (hasGaps && filler !== undefined && (column.unique || column.references)) return true
  if (!old) return false
  if (column.unique && !old.unique) return true
  if (column.references && column.references.table !== old.references?.table) return true
  return column.kind !== old.kind
}
