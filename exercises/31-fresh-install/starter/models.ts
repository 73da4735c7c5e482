// The library's tables, and where its migrations are kept.
import { field } from '../../../chapters/31-history/src/schema/fields.ts'
import { model } from '../../../chapters/31-history/src/schema/model.ts'
import { belongsTo } from '../../../chapters/31-history/src/schema/relations.ts'

export const MIGRATIONS = new URL('migrations', import.meta.url)

const members = model(
  { name: field.string(), email: field.string({ optional: true, unique: true }) },
  { timestamps: false },
)

const loans = model(
  {
    title: field.string(),
    days: field.int({ default: 21 }),
    member: belongsTo('members'),
  },
  { timestamps: false },
)

export const models = { members, loans }
