import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { models } from '#chapter/app/models.ts'
import { field, generateMigration, model } from '#chapter/src/index.ts'
import { evolving, migrations } from './contract/migrations.ts'
import { sqlite } from './contract/open.ts'
import { temporaryFolder } from './support/processes.ts'
import { FOLDER } from './support/target.ts'

migrations(sqlite)

const text = field.string()

test('a field that has gone is a question, and is dropped only when told', async () => {
  const folder = temporaryFolder()
  await generateMigration(folder, { notes: model({ text }), old: model({}) })
  const next = { notes: model({ body: text }) }
  await expect(generateMigration(folder, next)).rejects.toThrow(
    /no longer have .*notes\.text.*rename/,
  )
  await expect(generateMigration(folder, next, { drop: ['notes.text'] })).rejects.toThrow(
    /have old\./,
  )
  await expect(
    generateMigration(folder, next, { drop: 'old notes.text2' }),
  ).rejects.toThrow(/notes\.text/)
  expect(readdirSync(folder)).toHaveLength(1)

  const answers = { name: 'tidy', drop: ['old'], rename: { 'notes.text': 'body' } }
  const path = await generateMigration(folder, next, answers)
  expect(path).toMatch(/0002-tidy\.ts$/)
  expect(readFileSync(path, 'utf8')).toContain(
    "  schema.renameColumn('notes', 'text', 'body')\n  schema.dropTable('old')\n}",
  )
})

test('a step of your own sees the tables as they are at that point', async () => {
  const app = await evolving(sqlite)
  await (await app.change({ notes: model({ text }) })).notes.create({ text: 'four' })
  const source = `export function down() {}
    export function up(schema) {
      schema.addColumn('notes', 'size', { kind: 'int', optional: true })
      schema.run(async (data) => {
        for (const { id, text } of await data.rows('notes')) await data.update('notes', { id }, { size: text.length })
      })
    }`
  writeFileSync(join(app.folder, '0002-sizes.ts'), source)
  const db = await app.change(
    { notes: model({ size: field.int() }) },
    { drop: ['notes.text'] },
  )
  expect(await db.notes.get(1)).toMatchObject({ size: 4 })
})

test("the todo app's migrations match its models", async () => {
  const copy = temporaryFolder()
  for (const file of readdirSync(join(FOLDER, 'app/migrations'))) {
    writeFileSync(join(copy, file), readFileSync(join(FOLDER, 'app/migrations', file)))
  }
  expect(await generateMigration(copy, models)).toBeUndefined()
})
