// One organiser's working copy of a talk.
import { type Database, field, model } from '../../../chapters/10-orm/src/index.ts'
import type { Values } from '../../../chapters/10-orm/src/schema/row.ts'

export const talks = model({
  title: field.string(),
  room: field.string(),
  recorded: field.boolean(),
  day: field.date({ optional: true }),
})

type Programme = Database<{ talks: typeof talks }>
type Talk = Values<typeof talks.fields>

export interface Draft {
  /** The editor changes these in place as the organiser types. */
  values: Talk
  save(): Promise<void>
}

export async function openDraft(db: Programme, id: number): Promise<Draft> {
  const { title, room, recorded, day } = await db.talks.get(id)
  const values = { title, room, recorded, day }

  async function save(): Promise<void> {
    await db.talks.save({ id, ...values })
  }

  return { values, save }
}
