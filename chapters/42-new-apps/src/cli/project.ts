// Finds the parts of the app in the working directory, by their usual names.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { App } from '../app.ts'
import type { Database } from '../orm/connect.ts'

type AnyDatabase = Database<Record<never, never>>

export const MIGRATIONS = 'app/migrations'

/** Imports one of the app's files, and calls the function that it must export. */
async function call(file: string, name: string): Promise<unknown> {
  // Look first. A failed import could as well mean that the file imports something missing.
  const path = [`${file}.ts`, `${file}.js`].find((it) => existsSync(it))
  if (!path) {
    throw new Error(
      `There is no ${file}.ts in ${resolve()}. Run this in your app's folder.`,
    )
  }
  const { [name]: exported } = await import(pathToFileURL(path).href)
  if (typeof exported === 'function') return exported()
  throw new Error(`${path} must export a function called ${name}`)
}

export async function loadApp(): Promise<App> {
  return (await call('app/index', 'createApp')) as App
}

export async function withDatabase(
  work: (db: AnyDatabase) => Promise<void>,
): Promise<void> {
  const db = (await call('app/database', 'openDatabase')) as AnyDatabase
  await work(db).finally(() => db.close())
}
