// The actions that write, and the forms that lead to them.
import { HttpError } from '../base/errors.ts'
import { FORMATS } from '../formats/formats.ts'
import { type NegotiateOptions, pickFormat } from '../formats/negotiate.ts'
import type { HttpRequest } from '../http/request.ts'
import { HttpResponse } from '../http/response.ts'
import { fromText } from '../schema/from-text.ts'
import { type Errors, ValidationError } from '../schema/validate.ts'
import type { Cells } from '../stores/store.ts'
import type { Collection } from './collection.ts'
import { readInput, sift, writableColumns } from './input.ts'
import { visibleColumns } from './present.ts'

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
  sent: Map<string, unknown>,
  old?: Cells,
): Promise<HttpResponse> {
  const { table, entity, request } = collection
  let written: Cells
  try {
    const values = accept(collection, sent, old)
    written = await (old
      ? table.update(old[entity.key] as never, values as never)
      : table.create(values as never))
    if (old) await unlinkOthers(collection, written)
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

function accept(
  { table, entity, options, request, scope }: Collection,
  sent: Map<string, unknown>,
  old?: Cells,
): Cells {
  const errors = new Map<string, string[]>()
  const visible = visibleColumns(entity)
  const changes = [...sent].filter(([name, value]) => {
    const field = visible.includes(name) ? entity.fields[name] : undefined
    const isFixed = field && name in scope
    // A client that sends back what it was shown is not trying to change it.
    const [given, shown] = [
      field ? fromText(field.kind, value) : value,
      isFixed ? scope[name] : old?.[name],
    ]
    if (JSON.stringify(given) === JSON.stringify(shown)) return false
    if (isFixed) errors.set(name, ['cannot be set'])
    return !field?.options.automatic
  })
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
async function unlinkOthers(
  { table, entity }: Collection,
  written: Cells,
): Promise<void> {
  const key = written[entity.key] as never
  for (const [name, { join, to }] of entity.links) {
    if (!join || !written[name]) continue
    const keysIn = (row: Cells) => (row[name] as Cells[]).map((peer) => peer[to])
    const linked = keysIn(await table.get(key, { include: { [name]: true } }))
    const unwanted = linked.filter((it) => !keysIn(written).includes(it))
    await table.unlink(key, name, ...(unwanted as never[]))
  }
}

export async function remove(collection: Collection): Promise<HttpResponse | undefined> {
  const { table, entity, request } = collection
  await table.delete((await collection.row())[entity.key] as never)
  return request.method === 'POST'
    ? HttpResponse.redirect(addressOf(collection))
    : undefined
}
