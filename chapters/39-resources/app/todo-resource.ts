// The todos as a resource, and the pages that go with it.
import { type App, type Router, resource } from '../src/index.ts'
import type { TodoDatabase } from './models.ts'

export function todoResource(app: App, db: TodoDatabase): Router {
  return resource(db.todos, {
    include: { comments: true, tags: true, parent: true },
    filter: ({ query }) => (query.has('urgent') ? { urgent: true } : {}),
    view: (_name, data) => app.render('list.html', { ...data, todos: data.rows }),
  })
}
