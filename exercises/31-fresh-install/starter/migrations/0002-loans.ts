// Creates the loans.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  schema.createTable('loans', {
    id: { kind: 'int', key: true, serial: true },
    title: { kind: 'string' },
    days: { kind: 'int', default: 21 },
    member_id: {
      kind: 'int',
      index: true,
      references: { table: 'members', column: 'id', onDelete: 'cascade' },
    },
  })
}

export function down(schema: SchemaEditor): void {
  schema.dropTable('loans')
}
