// Finds the migrations whose down does not undo their up.
import { replay } from '../../../chapters/31-history/src/migrations/editor.ts'
import type { Migration } from '../../../chapters/31-history/src/migrations/files.ts'
import type {
  Column,
  TableSchema,
} from '../../../chapters/31-history/src/schema/table-schema.ts'

export function checkReversible(migrations: Migration[]): string[] {
  return []
}
