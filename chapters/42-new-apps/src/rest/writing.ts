// The actions that write, and the forms that lead to them.
import { HttpError } from '../base/errors.ts'
import { FORMATS } from '../formats/formats.ts'
import { type NegotiateOptions, pickFormat } from '../formats/negotiate.ts'
import type { HttpRequest } from '../http/request.ts'
import { HttpResponse } from '../http/response.ts'
import { Table } from '../orm/table.ts'
import { fromText } from '../schema/from-text.ts'
import { type Errors, ValidationError } from '../schema/validate.ts'
import type { Cells } from '../stores/store.ts'
import type { Collection } from './collection.ts'
import { readInput, sift, writableColumns } from './input.ts'
import { visibleColumns } from './present.ts'

type Sent = Map<string, unknown>

export async function blank(collection: Collection): Promise<HttpResponse> {
  const { entity, options } = collection
  const defaults = writableColumns(entity, options.open ?? []).map((name) => {
    const usual = entity.fields[name].options.default ?? null
    return [name, typeof usual === 'function' ? usual() : usual]
  })
  const row = Object.fromEntries(defaults)
  return collection.reply('new', row, { html: formFor(collection, row) })
}

export async function edit(collection: Collection): Promise<HttpResponse> {
  const row = await collection.row()
  return collection.reply('edit', row, { html: formFor(collection, row, row) })
}

/** `old` is the row that is being edited, and `action` is where the form must post to. */
function formFor(
  collection: Collection,
  row: Cells,
  old?: Cells,
  errors?: Errors,
): NegotiateOptions['html'] {
  return collection.page('form', { row, old, errors, action: addressOf(collection, old) })
}

function addressOf({ request, entity }: Collection, row?: Cells): string {
  return row
    ? `${request.base}/${encodeURIComponent(String(row[entity.key]))}`
    : request.base || '/'
}

export async function create(collection: Collection): Promise<HttpResponse> {
  return save(collection, await readInput(collection.request, collection.entity))
}

export async function update(collection: Collection): Promise<HttpResponse> {
  const { request, entity } = collection
  const sent = await readInput(request, entity)
  const key = request.params.id ?? sent.get(entity.key)
  if (key === undefined) throw new HttpError(400, `Say which row, with its ${entity.key}`)
  return save(collection, sent, await collection.row(key))
}

async function save(
  collection: Collection,
  sent: Sent,
  old?: Cells,
): Promise<HttpResponse> {
  const { table, entity, request } = collection
  let written: Cells
  try {
    const values = accept(collection, sent, old)
    written = await (old
      ? change(collection, old, values)
      : table.create(values as never))
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    const form = formFor(
      collection,
      { ...old, ...Object.fromEntries(sent) },
      old,
      error.errors,
    )
    if (!form || pickFormat(request, true) !== 'html') throw error
    return collection.reply('form', null, { status: 422, html: form })
  }

  const row = await collection.row(written[entity.key])
  const html =
    collection.options.view && (() => HttpResponse.redirect(addressOf(collection)))
  if (old) return collection.reply('update', row, { html })
  return collection.reply('create', row, {
    status: 201,
    headers: { location: addressOf(collection, row) },
    html,
  })
}

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

/** A client that sends back what it was shown is not trying to change it. */
function changesIn({ entity, scope }: Collection, sent: Sent, old?: Cells) {
  const visible = visibleColumns(entity)
  return [...sent].filter(([name, value]) => {
    if (!visible.includes(name)) return !isSame(value, old?.[name])
    const { kind, options } = entity.fields[name]
    const shown = name in scope ? scope[name] : old?.[name]
    return !options.automatic && !isSame(fromText(kind, value), shown)
  })
}

function accept(collection: Collection, sent: Sent, old?: Cells): Cells {
  const { table, entity, options, request, scope } = collection
  const errors = new Map<string, string[]>()
  const changes = changesIn(collection, sent, old)
  for (const [name] of changes) if (name in scope) errors.set(name, ['cannot be set'])
  const values = {
    ...sift(entity, changes, options.open ?? [], errors),
    ...(old ? {} : scope),
  }
  if (!old && !canBeAddressed(request, String(values[entity.key]))) {
    errors.set(entity.key, ['cannot be used in an address'])
  }
  if (errors.size === 0) return values
  const others = table.validate(values, { partial: old !== undefined }).errors
  throw new ValidationError({ ...others, ...Object.fromEntries(errors) })
}

/** `/tags/new` is the form, `/tags/..` is the site, and `/tags/a.json` is the tag `a`. */
function canBeAddressed(request: HttpRequest, key: string): boolean {
  const suffix = /\.(\w+)$/.exec(key)?.[1] ?? ''
  return !['new', 'search', '.', '..'].includes(key) && !request.get(FORMATS).has(suffix)
}

/** A write only adds links. But a client that sends a list of peers means just those. */
function change(
  { table, entity }: Collection,
  old: Cells,
  values: Cells,
): Promise<Cells> {
  const key = old[entity.key] as never
  const relinked = [...entity.links].filter(
    ([name, { join }]) => join && Array.isArray(values[name]),
  )
  if (relinked.length === 0) return table.update(key, values as never)
  return Table.transaction(table, async () => {
    for (const [name, { to }] of relinked) {
      const keysIn = (row: Cells) => (row[name] as Cells[]).map((it) => it[to] as never)
      const linked = keysIn(await table.get(key, { include: { [name]: true } }))
      await table.unlink(
        key,
        name,
        ...linked.filter((it) => !keysIn(values).includes(it)),
      )
    }
    return table.update(key, values as never)
  })
}

export async function remove(collection: Collection): Promise<HttpResponse | undefined> {
  const { table, entity, request } = collection
  await table.delete((await collection.row())[entity.key] as never)
  return request.method === 'POST'
    ? HttpResponse.redirect(addressOf(collection))
    : undefined
}
