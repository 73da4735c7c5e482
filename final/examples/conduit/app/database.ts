// Opens Conduit's database.
import { randomBytes } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { connect, type Database, loadSettings, type Row } from '../../../src/index.ts'
import * as models from './models.ts'

export type Db = Database<typeof models>
export type User = Row<typeof models.users.fields>

const FILE = fileURLToPath(new URL('../data/conduit.db', import.meta.url))
export const SETTINGS = { databaseUrl: `sqlite:${FILE}` }

export function openDatabase(): Promise<Db> {
  return connect(loadSettings(SETTINGS).databaseUrl, models)
}

/** Made once, and then the same for every instance that shares the database. */
export function storedSecret(db: Db): Promise<string> {
  return db.transaction(async ({ secrets }) => {
    const value = randomBytes(32).toString('hex')
    return ((await secrets.first()) ?? (await secrets.create({ value }))).value
  })
}
