// Talks to MySQL or MariaDB through the mysql2 package.
import { createPool, type PoolConnection, type ResultSetHeader } from 'mysql2/promise'
import { ValidationError } from '../schema/validate.ts'
import type { Outcome } from './driver.ts'
import { mysqlDialect, toMysql } from './mysql-dialect.ts'
import { POOL_SIZE, type Pool } from './pool.ts'
import type { Cells } from './store.ts'

const ERRORS = new Map<number, 'constraint' | 'clash' | 'lost'>([
  [1062, 'constraint'], // a duplicate
  [1451, 'constraint'], // a row that is referred to
  [1452, 'constraint'], // a reference to no row
  [1213, 'clash'], // a deadlock
  [1020, 'clash'], // changed since it was read
  [1053, 'lost'], // shutting down
  [1927, 'lost'], // killed
])

// MySQL has no IF EXISTS for an index or a constraint. We cut it, and forgive the error.
const IF_NEEDED = /(?<=^(?:\w+ (?:UNIQUE )?INDEX|ALTER .* CONSTRAINT)) IF (NOT )?EXISTS/
const NOT_NEEDED = [1061, 1091, 3940] // it exists already, or does not

async function run(
  connection: PoolConnection,
  sql: string,
  values: unknown[],
): Promise<Outcome> {
  try {
    // query() would paste the values into the text. execute() really binds them.
    const [result] = await (values.length > 0
      ? connection.execute(sql, values.map(toMysql) as string[])
      : connection.query(sql.replace(IF_NEEDED, '')))
    if (Array.isArray(result)) return { rows: result as Cells[], count: 0 }
    const { affectedRows, insertId } = result as ResultSetHeader
    return { rows: [], count: affectedRows, serial: insertId }
  } catch (error) {
    const { errno, message } = error as Error & { errno: number }
    if (IF_NEEDED.test(sql) && NOT_NEEDED.includes(errno)) return { rows: [], count: 0 }
    const column = errno === 1406 && /'(.*)'/.exec(message)?.[1]
    throw column
      ? new ValidationError({ [column]: ['is too long for the database'] })
      : error
  }
}

export function openPool(url: URL): Pool {
  const pool = createPool({
    uri: url.href,
    connectionLimit: POOL_SIZE,
    maxPreparedStatements: 200,
    charset: 'utf8mb4',
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
  })
  // Left alone, MySQL cuts short what does not fit, and takes an id of 0 for "the next".
  const settings =
    "SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO', time_zone = '+00:00'"
  pool.pool.on('connection', (connection) => connection.query(settings, () => {}))
  let closing: Promise<void> | undefined

  return {
    dialect: mysqlDialect,
    async borrow() {
      const connection = await pool.getConnection()
      return {
        run: (sql, values = []) => run(connection, sql, values),
        giveBack: (broken) => (broken ? connection.destroy() : connection.release()),
      }
    },
    bracket(mode) {
      const level = mode === 'isolated' ? 'SERIALIZABLE' : 'READ COMMITTED'
      const begin = [`SET TRANSACTION ISOLATION LEVEL ${level}`, 'START TRANSACTION']
      if (mode === 'rows' || mode === 'isolated') return { begin }
      return {
        begin: ["DO GET_LOCK('phyllo', 86400)", ...begin],
        after: "DO RELEASE_LOCK('phyllo')",
      }
    },
    classify: (error) =>
      Reflect.get(error, 'fatal') ? 'lost' : ERRORS.get(Reflect.get(error, 'errno')),
    close() {
      closing ??= pool.end()
      return closing
    },
  }
}
