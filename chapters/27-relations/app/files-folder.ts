// Where the app keeps what does not go in its database: in a folder beside it.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export function filesFolder(databaseUrl: string): string {
  const path = databaseUrl.replace('sqlite:', '')
  if (path !== ':memory:') return resolve(`${path}.files`)

  const folder = mkdtempSync(join(tmpdir(), 'phyllo-todos-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}
