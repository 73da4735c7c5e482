// Talks to PostgreSQL through the pg package.
import pg from 'pg'
import { POOL_SIZE, type Pool } from './pool.ts'
import { postgresDialect } from './postgres-dialect.ts'

// Left alone, pg gives a BIGINT as text, and a DATE as midnight in the local zone.
const { INT8, DATE, TIMESTAMP, JSON: JSON_TEXT, JSONB } = pg.types.builtins
function getTypeParser(type: number): (text: string) => unknown {
  if (type === INT8) return (text) => (Number.isSafeInteger(+text) ? +text : text)
  const asText = [DATE, TIMESTAMP, JSON_TEXT, JSONB].includes(type)
  return asText ? (text) => text : pg.types.getTypeParser(type)
}

function encode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(encode)
  return value instanceof Date ? value.toISOString() : value
}

export function openPool(url: URL): Pool {
  const pool = new pg.Pool({
    connectionString: url.href,
    types: { getTypeParser },
    max: POOL_SIZE,
    connectionTimeoutMillis: 30_000,
    allowExitOnIdle: true,
  })
  // A connection that breaks while idle is simply dropped, if somebody listens.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))
  return {
    dialect: postgresDialect,
    async borrow() {
      const client = await pool.connect()
      return {
        async run(sql, values = []) {
          // In this mode, a text with two statements in it is an error.
          const query = { text: sql, values: values.map(encode), queryMode: 'extended' }
          const { rows, rowCount, command } = await client.query(query)
          if (sql === 'COMMIT' && command === 'ROLLBACK') {
            const message = 'A query in this transaction failed, so none of it was kept'
            throw new pg.DatabaseError(message, 0, 'error')
          }
          return { rows, count: rowCount ?? 0 }
        },
        giveBack: (broken) => client.release(broken),
      }
    },
    bracket(mode) {
      if (mode === 'rows') return { begin: ['BEGIN'] }
      if (mode === 'isolated') return { begin: ['BEGIN ISOLATION LEVEL SERIALIZABLE'] }
      // Two servers that start together must not both run the same migration.
      return { begin: ['BEGIN', 'SELECT pg_advisory_xact_lock(7476)'] }
    },
    classify(error) {
      if (!(error instanceof pg.DatabaseError) || /^(08|57P)/.test(`${error.code}`)) {
        return 'lost'
      }
      if (error.code === '40001' || error.code === '40P01') return 'clash'
      return /^2350[35]$/.test(`${error.code}`) ? 'constraint' : undefined
    },
    close: async () => (pool.ending ? undefined : pool.end()),
  }
}
