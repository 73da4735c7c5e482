// Tempting, and wrong: it trusts the scope to cover our own handlers too.
import {
  type Database,
  field,
  type HttpRequest,
  HttpResponse,
  model,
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

  async function discard(request: HttpRequest): Promise<HttpResponse | undefined> {
    await db.notes.update(Number(request.params.id), { trashed: true })
    return request.method === 'POST' ? HttpResponse.redirect(request.base) : undefined
  }

  async function restore(request: HttpRequest): Promise<void> {
    await db.notes.update(Number(request.params.id), { trashed: false })
  }

  const kept = resource(db.notes, { scope: inNotes, replace: { delete: discard } })
  const trash = resource(db.notes, { scope: inTrash, except: ['create', 'update'] })
  trash.post('/{id:int}/restore', restore)

  const router = new Router()
  router.mount('/notes', kept)
  router.mount('/trash', trash)
  return router
}
