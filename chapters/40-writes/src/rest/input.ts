// Decides what a client may write, and refuses the rest by name.
import type { HttpRequest } from '../http/request.ts'
import type { Entity, Link } from '../orm/entity.ts'
import { fromText } from '../schema/from-text.ts'
import { isPlainObject, KINDS } from '../schema/kinds.ts'
import type { Cells } from '../stores/store.ts'
import { visibleColumns } from './present.ts'

/** What was sent. Where a list is wanted, a form's repeated names are kept. */
export async function readInput(
  request: HttpRequest,
  entity: Entity,
): Promise<Map<string, unknown>> {
  const sent = await request.fields()
  if (!/form/i.test(request.headers.get('content-type') ?? '')) return sent
  const isList = (name: string) =>
    entity.fields[name]?.kind === 'list' || entity.links.get(name)?.join
  const lists = [...sent.keys()].filter(isList)
  const form = lists.length > 0 ? await request.form() : undefined
  for (const name of lists) sent.set(name, form?.getAll(name).filter(Boolean))
  return sent
}

/** The columns that a client may set. A foreign key is one only if its relation is open. */
export function writableColumns(entity: Entity, open: string[]): string[] {
  const closed = [...entity.links]
    .filter(([name, { kind }]) => kind === 'belongsTo' && !open.includes(name))
    .map(([, { from }]) => from)
  return visibleColumns(entity).filter(
    (name) => !entity.fields[name].options.automatic && !closed.includes(name),
  )
}

/** Copies what is allowed into a new object, and notes the rest in `errors`. */
export function sift(
  entity: Entity,
  sent: Iterable<[string, unknown]>,
  open: string[],
  errors: Map<string, string[]>,
  path = '',
): Cells {
  const writable = writableColumns(entity, open)
  const values: Cells = {}
  for (const [name, value] of sent) {
    const link = entity.links.get(name)
    if (writable.includes(name)) values[name] = value
    else if (link && link.kind !== 'belongsTo' && open.includes(name)) {
      values[name] = siftRelated(link, value, errors, name)
    } else {
      const isKnown = link || visibleColumns(entity).includes(name)
      errors.set(path + name, [isKnown ? 'cannot be set' : 'is not a known field'])
    }
  }
  return values
}

/** Peers are given by their keys, and children by their own plain fields. */
function siftRelated(
  { target, join, kind }: Link,
  given: unknown,
  errors: Map<string, string[]>,
  name: string,
): unknown {
  function siftOne(item: unknown, path: string): unknown {
    if (!join) {
      return isPlainObject(item)
        ? sift(target, Object.entries(item), [], errors, `${path}.`)
        : item
    }
    const keyKind = target.fields[target.key].kind
    const key = fromText(keyKind, isPlainObject(item) ? item[target.key] : item) ?? null
    if (!KINDS[keyKind].test(key)) {
      errors.set(path, [`must be ${KINDS[keyKind].expected}`])
    }
    return { [target.key]: key }
  }
  if (kind === 'hasOne') return siftOne(given, name)
  return Array.isArray(given)
    ? given.map((item, index) => siftOne(item, `${name}.${index}`))
    : given
}
