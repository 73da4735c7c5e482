// The library lends films too, and everything for longer.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  schema.renameColumn('loans', 'book', 'title')
  schema.changeColumn('loans', 'days', { kind: 'int', default: 21 })
}

export function down(schema: SchemaEditor): void {
  schema.changeColumn('loans', 'days', { kind: 'int', default: 14 })
  schema.renameColumn('loans', 'title', 'book')
}
