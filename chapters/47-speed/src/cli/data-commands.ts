// The commands that work on the database, with no server.
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { start } from 'node:repl'
import { Migrations } from '../migrations/history.ts'
import type { Command } from './command.ts'
import { MIGRATIONS, withDatabase } from './project.ts'

export const init: Command = {
  summary: 'Create the tables',
  run: () =>
    withDatabase(async (db) => {
      const migrations = new Migrations(db, MIGRATIONS)
      const hasAny = existsSync(MIGRATIONS) && (await migrations.status()).length > 0
      await (hasAny ? migrations.up() : db.createTables())
      console.log('The tables are ready')
    }),
}

export const migrate: Command = {
  summary: 'Run the new migrations, undo the last one, or list them',
  choices: ['up', 'down', 'status'],
  run: (_given, choice) =>
    withDatabase(async (db) => {
      if (!existsSync(MIGRATIONS)) {
        throw new Error(`There is no ${MIGRATIONS}. Use phyllo init.`)
      }
      const lines = await report(new Migrations(db, MIGRATIONS), choice)
      console.log(lines.join('\n') || 'Nothing to do')
    }),
}

async function report(migrations: Migrations, choice: string): Promise<string[]> {
  if (choice === 'up') return (await migrations.up()).map((name) => `Ran ${name}`)
  if (choice === 'down') {
    const name = await migrations.down()
    return name ? [`Undid ${name}`] : []
  }
  const all = await migrations.status()
  return all.map(({ name, applied }) => `${applied ? 'applied' : 'pending'}  ${name}`)
}

export const repl: Command = {
  summary: 'Try things at a prompt, with db loaded',
  run: () =>
    withDatabase(async (db) => {
      const session = start({ prompt: 'phyllo> ', useGlobal: true })
      session.context.db = db
      await once(session, 'exit')
    }),
}
