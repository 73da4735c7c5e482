// A model: the fields that an app declares, and those that every row has.
import type { Fields } from './fields.ts'

export interface Model<F extends Fields = Fields> {
  fields: F
}

export const AUTOMATIC: Fields = {
  id: { kind: 'int', options: {} },
  created_at: { kind: 'datetime', options: {} },
  last_updated: { kind: 'datetime', options: {} },
}

export function model<F extends Fields>(fields: F): Model<F> {
  const taken = Object.keys(AUTOMATIC).find((name) => name in fields)
  if (taken) throw new Error(`Every model has "${taken}" already. Leave it out.`)
  return { fields }
}
