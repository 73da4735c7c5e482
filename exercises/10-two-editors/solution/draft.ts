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
  let saved = { ...values }

  let previous: Promise<unknown> = Promise.resolve()

  function save(): Promise<void> {
    // Copied now, because the organiser may go on typing during the await.
    const saving = { ...values }
    // What changed can only be known once the save before this one has finished.
    const result = previous.then(async () => {
      await db.talks.update(id, changesBetween(saved, saving))
      saved = saving
    })
    previous = result.catch(() => {})
    return result
  }

  return { values, save }
}

function changesBetween(before: Talk, after: Talk): Partial<Talk> {
  const changed = Object.entries(after).filter(
    ([name, value]) => value !== before[name as keyof Talk],
  )
  return Object.fromEntries(changed)
}
