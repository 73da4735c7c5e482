// Brings a database up to date, or back, and remembers in it how far it has got.
import { internalsOf } from '../orm/connect.ts'
import { type TableSchema, withPrefix } from '../schema/table-schema.ts'
import type { Store } from '../stores/store.ts'
import { alreadyApplied } from './adopt.ts'
import { rowsOf } from './column-steps.ts'
import { replay } from './editor.ts'
import { loadMigrations, type Migration } from './files.ts'

const HISTORY: TableSchema = {
  name: 'phyllo_migrations',
  columns: { name: { kind: 'string', key: true }, applied_at: { kind: 'datetime' } },
}

export class Migrations {
  readonly #store: Store
  readonly #prefix: string
  readonly #history: TableSchema
  readonly #folder: string | URL

  constructor(db: object, folder: string | URL) {
    const { store, prefix } = internalsOf(db)
    this.#store = store
    this.#prefix = prefix
    this.#history = withPrefix(HISTORY, prefix)
    this.#folder = folder
  }

  async status(): Promise<{ name: string; applied: boolean }[]> {
    const all = await loadMigrations(this.#folder)
    const applied = await this.#applied(this.#store, all)
    return all.map((it) => ({ name: it.name, applied: applied.includes(it) }))
  }

  /** Runs every migration that has not been run, and gives their names. */
  async up(): Promise<string[]> {
    const names: string[] = []
    for (let name = await this.#step('up'); name; name = await this.#step('up')) {
      names.push(name)
    }
    return names
  }

  /** Undoes the last migration, and gives its name. */
  down(): Promise<string | undefined> {
    return this.#step('down')
  }

  async #step(direction: 'up' | 'down'): Promise<string | undefined> {
    const all = await loadMigrations(this.#folder)
    return this.#store.transaction(async (store) => {
      await store.createTables([this.#history])
      const applied = await this.#applied(store, all)
      if (direction === 'up' && applied.length === 0) {
        applied.push(...(await alreadyApplied(store, all, this.#prefix)))
        for (const { name } of applied) await this.#record(store, name)
      }
      const next =
        direction === 'up' ? all.find((it) => !applied.includes(it)) : applied.at(-1)
      if (!next) return undefined

      const editor = replay(applied, this.#prefix)
      try {
        editor.follow(next[direction])
        for (const step of editor.steps) await step(store)
      } catch (cause) {
        throw new Error(`${next.name}: ${(cause as Error).message}`, { cause })
      }
      if (direction === 'up') await this.#record(store, next.name)
      else
        await store.delete(this.#history, { op: 'eq', column: 'name', value: next.name })
      return next.name
    }, 'schema')
  }

  async #applied(store: Store, all: Migration[]): Promise<Migration[]> {
    if ((await store.columnsOf(this.#history.name)).length === 0) return []
    const names = (await rowsOf(store, this.#history)).map(({ name }) => name)
    const lost = names.find((name) => !all.some((it) => it.name === name))
    if (lost) throw new Error(`The database has had ${lost}, but its file is missing`)
    return all.filter(({ name }) => names.includes(name))
  }

  #record(store: Store, name: string): Promise<unknown> {
    return store.insert(this.#history, { name, applied_at: new Date() })
  }
}
