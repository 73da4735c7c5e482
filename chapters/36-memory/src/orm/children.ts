// Saves a row together with the related rows that are given inside it.
import { ValidationError } from '../schema/validate.ts'
import type { Cells, Store } from '../stores/store.ts'
import type { Entity, Link } from './entity.ts'
import { type Child, splitFamily, underPath } from './family.ts'
import { addPairs } from './pairs.ts'
import { parseQuery } from './query.ts'
import { byKey, insertRow, notFound, saveRow, type updateRow } from './rows.ts'

export type Write = typeof updateRow

/** Does `write` for the row itself, and then saves its children. Needs a transaction. */
export async function writeFamily(
  store: Store,
  entity: Entity,
  write: Write,
  input: object,
  key?: unknown,
): Promise<Cells> {
  const { own, children } = splitFamily(entity, input)
  const row = await write(store, entity, own, key)

  for (const [name, link] of entity.links) {
    if (!children.has(name)) continue
    const saved: Cells[] = []
    for (const child of children.get(name) ?? []) {
      const saving = link.join
        ? writePeer(store, link.target, child.values)
        : writeChild(store, link, row, child.values, write === insertRow)
      saved.push(await saving.catch((error) => rethrow(error, child)))
    }
    if (link.join) {
      await addPairs(
        store,
        entity,
        row[entity.key],
        name,
        saved.map((peer) => peer[link.to]),
      )
    }
    row[name] = link.kind === 'hasOne' ? (saved[0] ?? null) : saved
  }
  return row
}

async function writeChild(
  store: Store,
  link: Link,
  parent: Cells,
  values: Cells,
  parentIsNew: boolean,
): Promise<Cells> {
  const { target, from, to } = link
  const child = { ...values, [to]: parent[from] }
  // A child that was loaded with its parent holds it still. The key above is enough.
  for (const [name, back] of target.links) {
    if (back.from === to && back.kind === 'belongsTo') delete child[name]
  }
  if (parentIsNew) return writeFamily(store, target, insertRow, child)

  const [old] = await findOld(store, link, child)
  if (old && old[to] !== parent[from]) {
    throw new ValidationError({ [target.key]: ['belongs to another parent'] })
  }
  if (old) child[target.key] = old[target.key]
  return writeFamily(store, target, saveRow, child)
}

async function findOld(store: Store, link: Link, child: Cells): Promise<Cells[]> {
  const { key, schema } = link.target
  // There can be only one of a hasOne, so a child with no key means the one there is.
  const column = child[key] === undefined && link.kind === 'hasOne' ? link.to : key
  if (child[column] === undefined) return []
  const where = { [column]: { eq: child[column] } }
  return store.select(schema, parseQuery(schema, { where }))
}

/** A peer is shared, so one that exists is only pointed at: never copied, never changed. */
async function writePeer(store: Store, entity: Entity, values: Cells): Promise<Cells> {
  const key = values[entity.key]
  if (key !== undefined) {
    const [old] = await store.select(entity.schema, byKey(entity, key))
    if (old) return old
    if (entity.fields[entity.key].options.automatic) notFound(entity, key)
  }
  return writeFamily(store, entity, insertRow, values)
}

function rethrow(error: unknown, { path }: Child): never {
  throw error instanceof ValidationError
    ? new ValidationError(underPath(path, error.errors))
    : error
}
