// The actions that read: a list, searched, sorted and in pages, and a single row.
import { HttpError } from '../base/errors.ts'
import { BUILT_IN_FORMATS } from '../formats/formats.ts'
import { pickFormat } from '../formats/negotiate.ts'
import type { HttpRequest } from '../http/request.ts'
import type { HttpResponse } from '../http/response.ts'
import { OPAQUE } from '../schema/kinds.ts'
import type { Cells } from '../stores/store.ts'
import type { Collection } from './collection.ts'
import { csvOfAll } from './export.ts'
import { present, visibleColumns } from './present.ts'

const CSV = BUILT_IN_FORMATS.find(({ suffix }) => suffix === 'csv')

export async function show(collection: Collection): Promise<HttpResponse> {
  const row = await collection.row()
  return collection.reply('show', row, { html: collection.page('show', { row }) })
}

export function search(collection: Collection): Promise<HttpResponse> {
  return list(collection, collection.request.query.get('q', ''))
}

export async function list(
  collection: Collection,
  words?: string,
): Promise<HttpResponse> {
  const { entity, table, options, request } = collection
  const { query, params } = request
  const where = collection.where(
    mentions(collection, words),
    options.filter?.(request) ?? {},
  )
  const orderBy = ordering(collection, query.get('sort'))

  const isPaged = 'page' in params || query.has('page') || query.has('size')
  const isCsv = pickFormat(request, options.view !== undefined) === CSV
  if (isCsv && !isPaged) return csvOfAll(collection, where, orderBy)

  const number = Number(params.page ?? query.getInt('page', 1))
  const size = query.has('size') ? query.getInt('size', 0) : undefined
  const page = await table.page(number, {
    where,
    orderBy,
    size,
    include: options.include,
  })
  const rows = page.rows.map((row) => present(entity, row))
  const [prev, next] = [page.prev, page.next].map((it) =>
    it ? linkTo(request, it, words !== undefined) : null,
  )
  const html = collection.page('list', { rows, total: page.total, words, prev, next })
  return collection.reply('index', rows, { prev, next, html })
}

function mentions({ entity }: Collection, words?: string): Cells {
  const texts = visibleColumns(entity).filter(
    (name) => entity.fields[name].kind === 'string' && !entity.fields[name].choices,
  )
  return words ? { $or: texts.map((name) => ({ [name]: { contains: words } })) } : {}
}

function ordering({ entity }: Collection, sort?: string | null): string {
  if (!sort) return entity.key
  const allowed = visibleColumns(entity).filter(
    (name) => !OPAQUE.includes(entity.fields[name].kind),
  )
  if (allowed.includes(sort.replace(/^-/, ''))) return sort
  throw new HttpError(400, `sort must be one of: ${allowed.join(', ')}`)
}

/** The same list in the same format, at another page. */
function linkTo(
  { base, format, query }: HttpRequest,
  page: number,
  isSearch: boolean,
): string {
  const kept = new URLSearchParams(query)
  if (isSearch) kept.set('page', String(page))
  else kept.delete('page')
  const path = `${base}/${isSearch ? 'search' : `page/${page}`}${format ? `.${format}` : ''}`
  return kept.size > 0 ? `${path}?${kept}` : path
}
