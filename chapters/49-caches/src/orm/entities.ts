// Turns an app's models into entities, and lists the tables that they need.
import type { Model } from '../schema/model.ts'
import { keysOf, type TableSchema, toColumn, withPrefix } from '../schema/table-schema.ts'
import type { Entity, Join } from './entity.ts'
import { addLinks } from './links.ts'

export function toEntities(models: Record<string, Model>, prefix = ''): Entity[] {
  const entities = Object.entries(models).map(([name, { fields, relations }]): Entity => {
    const columns = Object.entries(fields).map(([name, field]) => [name, toColumn(field)])
    const schema = { name, columns: Object.fromEntries(columns) }
    const [key] = keysOf(schema)
    return { name, fields: { ...fields }, key, schema, relations, links: new Map() }
  })
  addLinks(entities)
  for (const holder of [...entities, ...joinsOf(entities)]) {
    holder.schema = withPrefix(holder.schema, prefix)
  }
  return entities
}

function joinsOf(entities: Entity[]): Join[] {
  return entities.flatMap(({ links }) =>
    [...links.values()].flatMap(({ join }) => join ?? []),
  )
}

/** Every table, once. A join table is planned from both its ends, and they must agree. */
export function schemasOf(entities: Entity[]): TableSchema[] {
  const tables = new Map<string, TableSchema>()
  for (const { schema } of [...entities, ...joinsOf(entities)]) {
    if (JSON.stringify(tables.get(schema.name) ?? schema) !== JSON.stringify(schema)) {
      throw new Error(
        `Two different tables are called ${schema.name}. Use another through.`,
      )
    }
    tables.set(schema.name, schema)
  }
  return [...tables.values()]
}
