// Tempting, and wrong: it skips the rename even where the column is still book.
import type { SchemaEditor } from '../../../../chapters/31-history/src/migrations/editor.ts'

export function up(schema: SchemaEditor): void {
  if (schema.tables.get('loans')?.columns.book) {
    schema.renameColumn('loans', 'book', 'title')
  }
  schema.changeColumn('loans', 'days', { kind: 'int', default: 21 })
}

export function down(schema: SchemaEditor): void {
  schema.changeColumn('loans', 'days', { kind: 'int', default: 14 })
  schema.renameColumn('loans', 'title', 'book')
}
