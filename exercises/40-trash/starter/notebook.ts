// One user's notes, and the trash that they go to.
import {
  type Database,
  field,
  type HttpRequest,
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
  const router = new Router()
  router.mount(
    '/notes',
    resource(db.notes, { scope: (request) => ({ owner: ownerOf(request) }) }),
  )
  return router
}
