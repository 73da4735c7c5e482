// Creates the members.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'
import { toColumn } from '../../../../chapters/31-history/src/schema/table-schema.ts'
import { models } from '../models.ts'

export function up(schema: SchemaEditor): void {
  const fields = Object.entries(models.members.fields)
  const columns = fields.map(([name, field]) => [name, toColumn(field)])
  schema.createTable('members', Object.fromEntries(columns))
}

export function down(schema: SchemaEditor): void {
  schema.dropTable('members')
}
