// A model, with all that is worked out about it when the database is opened.
import type { Fields } from '../schema/fields.ts'
import type { Relations } from '../schema/relations.ts'
import type { TableSchema } from '../schema/table-schema.ts'

export interface Entity {
  name: string
  fields: Fields
  key: string
  schema: TableSchema
  relations: Relations
  links: Map<string, Link>
}

/** A row's related rows are those whose `to` column equals its own `from` column. */
export interface Link {
  kind: string
  target: Entity
  from: string
  to: string
  always: boolean
  /** In a many-to-many, both columns are keys, and this table pairs them. */
  join?: Join
}

export interface Join {
  schema: TableSchema
  /** The columns for our key, and for the other end's. */
  near: string
  far: string
}
