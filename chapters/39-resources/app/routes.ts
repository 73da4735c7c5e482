// What can be done to todos, and at which addresses.
import { type App, HttpResponse, type Middleware, negotiate } from '../src/index.ts'
import type { Attachments } from './attachments.ts'
import { formPage } from './form.ts'
import type { TodoDatabase } from './models.ts'
import { fromBrowser, saved } from './reply.ts'

export function addRoutes(app: App, db: TodoDatabase, attachments: Attachments): void {
  const columns = Object.keys(db.todos.schema.columns)

  const loadDetails: Middleware<{ id: number }> = async (request, next) => {
    const { id } = request.params
    const where = { todo_id: id }
    const include = { comments: true, tags: true, children: true }
    request.viewData.details = await db.todos.get(id, { include })
    request.viewData.ancestors = (await db.todos.ancestors(id)).reverse()
    request.viewData.attachments = await db.attachments.find({ where })
    return next()
  }

  async function remove(id: number): Promise<void> {
    const subTasks = await db.todos.descendants(id)
    await db.todos.delete(id)
    for (const todo of [{ id }, ...subTasks]) await attachments.removeAll(todo.id)
  }

  app.post('/todos{.format}', async (request) => {
    const fields = await request.fields()
    const { errors } = db.todos.validate(fields)
    if (errors && fromBrowser(request)) {
      return formPage(app, { ...Object.fromEntries(fields), id: null }, errors)
    }
    return saved(request, await db.todos.create(fields), 201)
  })

  app.get('/todos/{id:int}{.format}', loadDetails, async (request) => {
    const todo = await db.todos.get(request.params.id)
    const html = () => formPage(app, todo)
    return negotiate(request, todo, { message: 'todos, show', columns, html })
  })

  // An HTML form can only GET or POST, so POST also updates, and deletes.
  const updates = ['POST', 'PUT', 'PATCH']
  app.route(updates, '/todos/{id:int}{.format}', loadDetails, async (request) => {
    const todo = await db.todos.get(request.params.id)
    const fields = await request.fields()
    const { errors } = db.todos.validate(fields, { partial: true })
    if (errors && fromBrowser(request)) {
      return formPage(
        app,
        { ...todo, ...Object.fromEntries(fields), id: todo.id },
        errors,
      )
    }
    return saved(request, await db.todos.update(todo.id, fields))
  })

  app.post('/todos/{id:int}/vote', async (request) => {
    const todo = await db.transaction(async (tx) => {
      const { id, votes } = await tx.todos.get(request.params.id)
      return tx.todos.update(id, { votes: votes + 1 })
    })
    return saved(request, todo)
  })

  app.post('/todos/{id:int}/delete', async (request) => {
    await remove(request.params.id)
    return HttpResponse.redirect('/todos')
  })

  app.delete('/todos/{id:int}{.format}', (request) => remove(request.params.id))
}
