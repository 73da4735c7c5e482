// Plans the table of pairs that stands between the two ends of a many-to-many.
import type { Relation } from '../schema/relations.ts'
import type { Column } from '../schema/table-schema.ts'
import type { Entity, Join } from './entity.ts'

export function planJoin(
  entity: Entity,
  target: Entity,
  name: string,
  { options }: Relation,
): Join {
  const isSelf = entity === target
  const usual = isSelf
    ? `${entity.name}_${name}`
    : [entity.name, target.name].sort().join('_')
  const table = options.through ?? usual
  if (options.reverse && !(isSelf && options.through)) {
    throw new Error('reverse is for a model linked to itself, and needs a through')
  }
  const pair = isSelf ? ['from_id', 'to_id'] : [`${entity.name}_id`, `${target.name}_id`]
  const [near, far] = options.reverse ? pair.toReversed() : pair

  for (const [other, { join }] of entity.links) {
    if (join?.schema.name !== table || join.near !== near) continue
    throw new Error(`${other} uses the table ${table} too. Give each its own through.`)
  }

  // Both ends must arrive at the very same table, so the columns go in a fixed order.
  const ends = { [near]: pointerTo(entity), [far]: pointerTo(target) }
  const [first, second] = [near, far].sort()
  const columns = { [first]: ends[first], [second]: { ...ends[second], index: true } }
  return { schema: { name: table, columns }, near, far }
}

function pointerTo({ name, key, fields }: Entity): Column {
  const references = { table: name, column: key, onDelete: 'cascade' } as const
  return { kind: fields[key].kind, key: true, references }
}
