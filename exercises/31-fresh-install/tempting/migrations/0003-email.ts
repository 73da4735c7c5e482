// Tempting, and wrong: it asks the picture of the schema, which is what is wrong.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  if (schema.tables.get('members')?.columns.email) return
  schema.addColumn('members', 'email', { kind: 'string', optional: true, unique: true })
  schema.dropColumn('members', 'phone')
}

export function down(schema: SchemaEditor): void {
  schema.addColumn('members', 'phone', { kind: 'string', optional: true })
  schema.dropColumn('members', 'email')
}
