// Turns an app's models into entities, and lists the tables that they need.
import type { Model } from '../schema/model.ts'
import { keysOf, type TableSchema, toColumn, withPrefix } from '../schema/table-schema.ts'
import type { Entity } from './entity.ts'
import { addLinks } from './links.ts'

export function toEntities(models: Record<string, Model>, prefix = ''): Entity[] {
  const entities = Object.entries(models).map(([name, { fields, relations }]): Entity => {
    const columns = Object.entries(fields).map(([name, field]) => [name, toColumn(field)])
    const schema = { name, columns: Object.fromEntries(columns) }
    const [key] = keysOf(schema)
    return { name, fields: { ...fields }, key, schema, relations, links: new Map() }
  })
  addLinks(entities)
  for (const entity of entities) entity.schema = withPrefix(entity.schema, prefix)
  return entities
}

export function schemasOf(entities: Entity[]): TableSchema[] {
  return entities.map(({ schema }) => schema)
}
