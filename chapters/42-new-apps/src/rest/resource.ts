// A table as a set of routes.
import type { HttpRequest } from '../http/request.ts'
import { Table } from '../orm/table.ts'
import type { Links } from '../orm/types.ts'
import { Router } from '../routing/router.ts'
import type { Fields } from '../schema/fields.ts'
import { Collection } from './collection.ts'
import type { Action, ResourceOptions } from './options.ts'
import { list, search, show } from './reading.ts'
import { blank, create, edit, remove, update } from './writing.ts'

const ACTIONS = { list, search, show, new: blank, create, edit, update, delete: remove }

// The first that fits wins, so fixed words come before the key.
const ROUTES: [Action, methods: string[], path: string][] = [
  ['list', ['GET'], '/'],
  ['list', ['GET'], '/page/{page:int}'],
  ['search', ['GET'], '/search'],
  ['new', ['GET'], '/new'],
  ['create', ['POST'], '/'],
  ['show', ['GET'], '/{id}'],
  ['edit', ['GET'], '/{id}/edit'],
  ['update', ['PUT'], '/'],
  // An HTML form can only GET or POST, so POST also updates, and deletes.
  ['update', ['PUT', 'PATCH', 'POST'], '/{id}'],
  ['delete', ['DELETE'], '/{id}'],
  ['delete', ['POST'], '/{id}/delete'],
]

/** Other doors to the same rooms. Each shares those actions' guards, and goes with them. */
const PART_OF: { [Name in Action]?: Action[] } = {
  search: ['list'],
  new: ['create'],
  edit: ['show', 'update'],
}

export function resource<F extends Fields, L extends Links>(
  typedTable: Table<F, L>,
  typedOptions: NoInfer<ResourceOptions<F, L>> = {},
): Router {
  const table = typedTable as unknown as Table
  const options = typedOptions as unknown as ResourceOptions
  checkOptions(options)
  const { guard = {}, replace = {}, except = [] } = options
  const { fields, key, links, name } = Table.entityOf(table)
  const named = [...(options.open ?? []), ...Object.keys(options.include ?? {})]
  const stray = named.find((it) => !links.has(it))
  if (stray) throw new Error(`${name} has no relation "${stray}"`)
  const { kind } = fields[key]
  const id = kind === 'int' || kind === 'uuid' ? `{id:${kind}}` : '{id}'

  const router = new Router()
  for (const [action, methods, path] of ROUTES) {
    const names = [PART_OF[action] ?? [], action].flat()
    if (names.some((name) => except.includes(name))) continue
    const guards = names.flatMap((name) => guard[name] ?? [])
    const usual = (request: HttpRequest) =>
      ACTIONS[action](new Collection(table, options, request))
    const pattern: string = `${path.replace('{id}', id)}{.format}`
    router.route(methods, pattern, ...guards, replace[action] ?? usual)
  }
  return router
}

const OPTIONS = 'include scope open filter view guard replace except'.split(' ')

// A misspelt scope or guard would be none at all.
function checkOptions(options: ResourceOptions): void {
  const stray = Object.keys(options).find((name) => !OPTIONS.includes(name))
  if (stray) throw new Error(`"${stray}" is not one of: ${OPTIONS.join(', ')}`)
  const named = [
    ...Object.keys({ ...options.guard, ...options.replace }),
    ...(options.except ?? []),
  ]
  const unknown = named.find((name) => !Object.hasOwn(ACTIONS, name))
  if (unknown) {
    throw new Error(`"${unknown}" is not one of: ${Object.keys(ACTIONS).join(', ')}`)
  }
}
