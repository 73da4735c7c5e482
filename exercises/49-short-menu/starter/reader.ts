// Reads rows one at a time, and keeps compiled statements to use again.
import type { Database, ParamsObject, SqlValue, Statement } from 'sql.js'

export type Rows = (sql: string, values?: SqlValue[]) => Generator<ParamsObject>

export function createReader(database: Database, mostKept = 200): Rows {
  /** From the longest unused to the latest. */
  const kept = new Map<string, Statement>()

  function statementFor(sql: string): Statement {
    const statement = kept.get(sql) ?? database.prepare(sql)
    kept.delete(sql)
    kept.set(sql, statement)
    if (kept.size > mostKept) {
      const [[oldest, unused]] = kept
      kept.delete(oldest)
      unused.free()
    }
    return statement
  }

  return function* rows(sql, values = []) {
    const statement = statementFor(sql)
    try {
      statement.bind(values)
      while (statement.step()) yield statement.getAsObject()
    } finally {
      statement.reset()
    }
  }
}
