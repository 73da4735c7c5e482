// Tempting, and wrong: it compares how a column was written, and not what it means.
import { replay } from '../../../chapters/31-history/src/migrations/editor.ts'
import type { Migration } from '../../../chapters/31-history/src/migrations/files.ts'
import type {
  Column,
  TableSchema,
} from '../../../chapters/31-history/src/schema/table-schema.ts'

export function checkReversible(migrations: Migration[]): string[] {
  return migrations.flatMap((migration, index) => {
    const problems = problemsOf(migration, migrations.slice(0, index))
    return problems.map((problem) => `${migration.name}: ${problem}`)
  })
}

function problemsOf(migration: Migration, earlier: Migration[]): string[] {
  // Two replays share nothing, so no rename can reach into the picture from before.
  const before = replay(earlier)
  const after = replay([...earlier, migration])
  try {
    after.follow(migration.down)
  } catch (error) {
    return [`down fails: ${(error as Error).message}`]
  }
  return compare('', before.tables, after.tables, compareTables)
}

/** Reports the names that only one side has, and looks inside those that both have. */
function compare<Item>(
  prefix: string,
  before: Map<string, Item>,
  after: Map<string, Item>,
  inside: (path: string, before: Item, after: Item) => string[],
): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const [path, old, now] = [prefix + name, before.get(name), after.get(name)]
    if (!old) return `${path} is left over`
    if (!now) return `${path} is missing`
    return inside(path, old, now)
  })
}

function compareTables(path: string, before: TableSchema, after: TableSchema): string[] {
  const columnsOf = (table: TableSchema) => new Map(Object.entries(table.columns))
  return compare(`${path}.`, columnsOf(before), columnsOf(after), compareColumns)
}

function compareColumns(path: string, before: Column, after: Column): string[] {
  const options = Object.keys({ ...before, ...after }) as (keyof Column)[]
  return options
    .filter((it) => JSON.stringify(before[it]) !== JSON.stringify(after[it]))
    .map((option) => `${path} differs in ${option}`)
}
