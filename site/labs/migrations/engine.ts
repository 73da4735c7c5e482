// Runs chapter 32's generator twice in an empty folder: for the old models, then the new.
import { readFile, rm } from 'node:fs/promises'
import { generateMigration } from '../../../chapters/32-migrations/src/migrations/generate.ts'
import { field } from '../../../chapters/32-migrations/src/schema/fields.ts'
import { type Model, model } from '../../../chapters/32-migrations/src/schema/model.ts'
import * as relations from '../../../chapters/32-migrations/src/schema/relations.ts'
import type { Panel, Values } from '../lab.ts'
import { evaluate } from '../show.ts'

const FOLDER = 'migrations'

const read = (code: string) =>
  evaluate(`return {${code}\n}`, { field, model, ...relations }) as Promise<
    Record<string, Model>
  >

export default async function run({ before, after, answers }: Values): Promise<Panel[]> {
  await rm(FOLDER, { recursive: true })
  await generateMigration(FOLDER, await read(before), { name: 'start' })
  const path = await generateMigration(FOLDER, await read(after), await read(answers))
  if (!path)
    return [{ title: 'No migration', text: 'The tables would be just the same.' }]
  return [{ title: path, tone: 'good', text: await readFile(path, 'utf8') }]
}
