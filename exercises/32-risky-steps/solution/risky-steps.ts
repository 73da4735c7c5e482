// Warns of the calls in a plan that are safe only on an empty database.
import { SchemaEditor } from '../../../chapters/32-migrations/src/migrations/editor.ts'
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

/** What a table is called in the database, and likewise each column that is there. */
interface Origin {
  name: string
  columns: Map<string, string>
}

export function riskySteps(tables: TableSchema[], calls: Call[]): string[] {
  const editor = new SchemaEditor()
  const origins = new Map<string, Origin>()
  for (const table of tables) {
    editor.tables.set(table.name, structuredClone(table))
    const columns = new Map(Object.keys(table.columns).map((name) => [name, name]))
    origins.set(table.name, { name: table.name, columns })
  }

  return calls.flatMap((call) => {
    const [method, ...args] = call
    const warning = judge(call, editor, origins)
    follow(call, origins)
    Reflect.apply(Reflect.get(editor, method), editor, args)
    return warning ?? []
  })
}

function judge(
  [method, ...args]: Call,
  editor: SchemaEditor,
  origins: Map<string, Origin>,
): string | undefined {
  const [table, name, column, options] = args as Arguments
  const origin = origins.get(table)
  if (!origin) return undefined
  if (method === 'dropTable') return `${origin.name} loses data`

  const path = `${origin.name}.${origin.columns.get(name) ?? name}`
  if (method === 'dropColumn' && origin.columns.has(name)) return `${path} loses data`
  if (method !== 'addColumn' && method !== 'changeColumn') return undefined
  const old = editor.tables.get(table)?.columns[name]
  return mayFail(old, column, options?.fill) ? `${path} may fail` : undefined
}

function follow([method, ...args]: Call, origins: Map<string, Origin>): void {
  const [table, name, to] = args as string[]
  const origin = origins.get(table)
  if (!origin) return
  if (method === 'dropTable') origins.delete(table)
  if (method === 'dropColumn') origin.columns.delete(name)
  if (method === 'renameTable') move(origins, table, name)
  if (method === 'renameColumn') move(origin.columns, name, to)
}

function move<Value>(map: Map<string, Value>, from: string, to: string): void {
  const value = map.get(from)
  map.delete(from)
  if (value !== undefined) map.set(to, value)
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
