// Creates the members.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  schema.createTable('members', {
    id: { kind: 'int', key: true, serial: true },
    name: { kind: 'string' },
    phone: { kind: 'string', optional: true },
  })
}

export function down(schema: SchemaEditor): void {
  schema.dropTable('members')
}
