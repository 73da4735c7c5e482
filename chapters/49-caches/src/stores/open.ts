// Chooses a store by the start of its URL.
import { openJsonFile } from './json-file.ts'
import { type Pool, poolDriver } from './pool.ts'
import { type SqlOptions, sqlStore } from './sql-store.ts'
import type { Store } from './store.ts'

export async function openStore(url: string, options: SqlOptions): Promise<Store> {
  if (url.startsWith('sqlite:')) {
    const { Sqlite } = await import('./sqlite.ts')
    return sqlStore(await Sqlite.open(url), options)
  }
  if (/^json:./.test(url)) return openJsonFile(url.slice('json:'.length))
  if (/^postgres(ql)?:/.test(url)) {
    return openServer(url, 'pg', import('./postgres.ts'), options)
  }
  if (/^(mysql|mariadb):/.test(url)) {
    return openServer(url, 'mysql2', import('./mysql.ts'), options)
  }
  throw new Error('A database URL starts with sqlite:, json:, postgres:// or mysql://')
}

async function openServer(
  text: string,
  name: string,
  loading: Promise<{ openPool(url: URL): Pool }>,
  options: SqlOptions,
): Promise<Store> {
  const { openPool } = await loading.catch((error) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new Error(`This database needs a package. Run: npm install ${name}`)
  })
  if (!URL.canParse(text)) {
    throw new Error('The database URL is not valid. Escape # / ? in it.')
  }
  const driver = poolDriver(openPool(new URL(text)), new URL(text))
  await driver
    .query('SELECT 1')
    .catch((error) => driver.close().then(() => Promise.reject(error)))
  return sqlStore(driver, options)
}
