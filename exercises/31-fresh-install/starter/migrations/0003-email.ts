// Reminders go by email now, and not by phone.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  schema.addColumn('members', 'email', { kind: 'string', optional: true, unique: true })
  schema.dropColumn('members', 'phone')
}

export function down(schema: SchemaEditor): void {
  schema.addColumn('members', 'phone', { kind: 'string', optional: true })
  schema.dropColumn('members', 'email')
}
