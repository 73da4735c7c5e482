import { expect, test } from 'vitest'
import {
  belongsTo,
  field,
  generateMigration,
  Migrations,
  manyToMany,
  model,
} from '#chapter/src/index.ts'
import { temporaryFolder } from '../support/processes.ts'
import { failure, pluck, reach } from './open.ts'

const title = field.string()
const comments = () => model({ title, todo: belongsTo('todos') })

/** An app whose models change: each call writes a migration, and connects anew. */
export async function evolving(store, options = {}) {
  const url = await (store.newFileUrl ?? store.newUrl)()
  const app = {
    url,
    folder: temporaryFolder(),
    async connect(models) {
      await app.db?.close()
      app.db = await reach(url, models, options)
      app.migrations = new Migrations(app.db, app.folder)
      return app.db
    },
    async change(models, answers) {
      await generateMigration(app.folder, models, answers)
      await app.connect(models)
      await app.migrations.up()
      return app.db
    },
  }
  return app
}

export function migrations(store) {
  test('altering a parent keeps its rows, its children and its counter, there and back', async () => {
    const app = await evolving(store, { prefix: 'app_' })
    const first = {
      comments: comments(),
      todos: model({ title, votes: field.string({ optional: true }) }),
    }
    let db = await app.change(first)
    await db.comments.create({
      title: 'Hi',
      todo: await db.todos.create({ title: 'One', votes: '12' }),
    })
    await db.todos.delete((await db.todos.create({ title: 'Two' })).id)

    const tasks = model({
      name: field.string({ unique: true }),
      votes: field.int({ default: 0 }),
      note: field.string({ default: "it's \\" }),
      tags: manyToMany('tags'),
    })
    const second = {
      tasks,
      tags: model({ title }),
      comments: model({ title, todo: belongsTo('tasks') }),
    }
    db = await app.change(second, { rename: { 'tasks.title': 'name', todos: 'tasks' } })
    expect(await db.comments.get(1, { include: { todo: true } })).toMatchObject({
      todo: { name: 'One', votes: 12, note: "it's \\" },
    })
    expect((await db.tasks.create({ name: 'Three', tags: [{ title: 'a' }] })).id).toBe(3)
    expect(await failure(db.tasks.create({ name: 'One' }))).toMatchObject({ status: 422 })
    expect(await generateMigration(app.folder, second)).toBeUndefined()

    expect(await app.migrations.down()).toBe('0002-changes')
    expect(pluck(await app.migrations.status(), 'applied')).toEqual([true, false])
    db = await app.connect(first)
    expect(await db.todos.find()).toMatchObject([
      { title: 'One', votes: '12' },
      { title: 'Three', votes: '0' },
    ])
    await db.todos.create({ title: 'One' })
    expect(await db.comments.count()).toBe(1)
    await db.todos.delete(1)
    expect(await db.comments.count()).toBe(0)
  })

  test.each([
    [
      'a new required column',
      { title, owner: field.int() },
      /todos\.owner is required, and some rows \(2\).*fill/,
    ],
    [
      'text that is no number',
      { title: field.int() },
      /todos\.title in row 1 is not a whole number/,
    ],
    ['duplicates', { title: field.string({ unique: true }) }, /do not fit todos\.title/],
  ])('%s stops a migration, and loses nothing', async (_, fields, message) => {
    const app = await evolving(store)
    const first = { todos: model({ title }) }
    const db = await app.change(first)
    const rows = [
      await db.todos.create({ title: 'Same' }),
      await db.todos.create({ title: 'Same' }),
    ]
    await expect(app.change({ todos: model(fields) })).rejects.toThrow(message)
    expect(pluck(await app.migrations.status(), 'applied')).toEqual([true, false])
    expect(await (await app.connect(first)).todos.find()).toEqual(rows)
  })

  test('dropping a required column of any kind can be undone', async () => {
    const app = await evolving(store)
    const first = { todos: model({ title, due: field.date(), data: field.bytes() }) }
    await (await app.change(first)).todos.create({
      title: 'One',
      due: '2026-01-01',
      data: 'AA==',
    })
    const drop = ['due', 'data', 'created_at', 'last_updated'].map((it) => `todos.${it}`)
    await app.change({ todos: model({ title }, { timestamps: false }) }, { drop })
    await app.migrations.down()
    expect(await (await app.connect(first)).todos.get(1)).toMatchObject({
      title: 'One',
      created_at: new Date(0),
    })
  })

  test('tables that refer to each other can be made, and dropped', async () => {
    const app = await evolving(store)
    const linkTo = (table) => model({ other: belongsTo(table, { optional: true }) })
    const db = await app.change({ as: linkTo('bs'), bs: linkTo('as') })
    for (const table of [db.as, db.bs]) {
      expect(await failure(table.create({ other_id: 9 }))).toMatchObject({ status: 422 })
    }
    await app.change({}, { drop: ['as', 'bs'] })
    await app.migrations.down()
    await app.migrations.down()
    expect(await app.migrations.down()).toBeUndefined()
    expect(await app.migrations.up()).toHaveLength(2)
  })

  test('a database made by createTables adopts the migrations from where it stands', async () => {
    const app = await evolving(store)
    const stages = [
      { title },
      { title, done: field.boolean({ default: false }) },
      { name: title, done: field.boolean({ default: false }) },
    ]
    for (const fields of stages.slice(0, 2)) {
      await generateMigration(app.folder, { todos: model(fields) })
    }
    const old = await app.connect({ todos: model(stages[1]) })
    await old.createTables()
    await old.todos.create({ title: 'Kept', done: true })
    expect(await app.migrations.down()).toBeUndefined()
    const db = await app.change(
      { todos: model(stages[2]) },
      { rename: { 'todos.title': 'name' } },
    )
    expect(await db.todos.find()).toMatchObject([{ name: 'Kept', done: true }])
  })
}
