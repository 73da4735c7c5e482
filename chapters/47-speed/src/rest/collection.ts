// A table as one request sees it: within its scope, and without its secrets.
import { type NegotiateOptions, negotiate } from '../formats/negotiate.ts'
import type { HttpRequest } from '../http/request.ts'
import type { HttpResponse } from '../http/response.ts'
import type { Entity } from '../orm/entity.ts'
import { parseWhere } from '../orm/filter.ts'
import { notFound } from '../orm/rows.ts'
import { Table } from '../orm/table.ts'
import { fromText } from '../schema/from-text.ts'
import { KINDS } from '../schema/kinds.ts'
import type { Cells } from '../stores/store.ts'
import type { PageName, ResourceOptions } from './options.ts'
import { present, visibleColumns } from './present.ts'

export class Collection {
  readonly table: Table
  readonly entity: Entity
  readonly options: ResourceOptions
  readonly request: HttpRequest
  readonly scope: Cells

  constructor(table: Table, options: ResourceOptions, request: HttpRequest) {
    this.table = table
    this.entity = Table.entityOf(table)
    this.options = options
    this.request = request
    this.scope = options.scope ? options.scope(request) : {}
    // A promise, or nothing at all, would otherwise pass for a scope with no tests in it.
    parseWhere(this.entity.schema, this.scope)
  }

  /** Every query of a resource gets its `where` here, so that none can forget the scope. */
  where(...tests: object[]): { $and: Cells[] } {
    const own = Object.entries(this.scope).map(([name, eq]) => ({ [name]: { eq } }))
    return { $and: [...own, ...(tests as Cells[])] }
  }

  /** The key comes from a client, so one of the wrong kind is just a row that is not there. */
  async row(given: unknown = this.request.params.id): Promise<Cells> {
    const { entity, table, options } = this
    const { kind } = entity.fields[entity.key]
    const eq = fromText(kind, given)
    if (!KINDS[kind].test(eq)) notFound(entity, JSON.stringify(given))
    const where = this.where({ [entity.key]: { eq } })
    const row = await table.first({ where, include: options.include })
    return present(entity, row ?? notFound(entity, eq))
  }

  page(name: PageName, data: Cells): NegotiateOptions['html'] {
    const {
      options: { view },
      request,
    } = this
    return view && (() => view(name, { ...data, base: request.base }, request))
  }

  reply(what: string, data: unknown, more: NegotiateOptions): Promise<HttpResponse> {
    const message = `${this.entity.name}, ${what}`
    return negotiate(this.request, data, {
      message,
      columns: visibleColumns(this.entity),
      ...more,
    })
  }
}
