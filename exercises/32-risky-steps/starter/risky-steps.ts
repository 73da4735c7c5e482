// Warns of the calls in a plan that are safe only on an empty database.
import { SchemaEditor } from '../../../chapters/32-migrations/src/migrations/editor.ts'
import type { Call } from '../../../chapters/32-migrations/src/migrations/plan.ts'
import type {
  Column,
  TableSchema,
} from '../../../chapters/32-migrations/src/schema/table-schema.ts'

export function riskySteps(tables: TableSchema[], calls: Call[]): string[] {
  return []
}
