// One user's notes, and the trash that they go to.
import {
  type Database,
  field,
  type HttpRequest,
  HttpResponse,
  model,
  RecordNotFound,
  Router,
  resource,
} from '../../../chapters/40-writes/src/index.ts'

export const notes = model({
  owner: field.string(),
  text: field.string(),
  trashed: field.boolean({ default: false, hidden: true }),
})

type Notebook = Database<{ notes: typeof notes }>

function ownerOf(request: HttpRequest): string {
  return String(request.params.user)
}

/** The app mounts this at `/users/{user}`. */
export function notebook(db: Notebook): Router {
  const scopeFor = (trashed: boolean) => (request: HttpRequest) => ({
    owner: ownerOf(request),
    trashed,
  })
  const [inNotes, inTrash] = [scopeFor(false), scopeFor(true)]

  // No scope is applied to a handler of ours, so it goes into the query by hand.
  async function move(request: HttpRequest, from: typeof inNotes): Promise<void> {
    const where = { ...from(request), id: Number(request.params.id) }
    const count = await db.notes.updateWhere(where, { trashed: !where.trashed })
    if (count === 0)
      throw new RecordNotFound(`There is no note ${where.id} in ${request.base}`)
  }

  async function discard(request: HttpRequest): Promise<HttpResponse | undefined> {
    await move(request, inNotes)
    return request.method === 'POST' ? HttpResponse.redirect(request.base) : undefined
  }

  const restore = (request: HttpRequest) => move(request, inTrash)

  const kept = resource(db.notes, { scope: inNotes, replace: { delete: discard } })
  const trash = resource(db.notes, { scope: inTrash, except: ['create', 'update'] })
  trash.post('/{id:int}/restore', restore)

  const router = new Router()
  router.mount('/notes', kept)
  router.mount('/trash', trash)
  return router
}
