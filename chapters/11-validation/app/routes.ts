// What can be done to todos, and at which addresses.
import { type App, HttpResponse } from '../src/index.ts'
import { formPage } from './form.ts'
import type { TodoDatabase } from './models.ts'
import { saved, sentJson } from './reply.ts'

export function addRoutes(app: App, db: TodoDatabase): void {
  app.get('/todos', async (request) => {
    const where = request.query.has('urgent') ? { urgent: true } : {}
    return app.render('list.html', { todos: await db.todos.find({ where }) })
  })

  app.post('/todos', async (request) => {
    const fields = await request.fields()
    const { errors } = db.todos.validate(fields)
    if (errors && !sentJson(request)) {
      return formPage(app, { ...Object.fromEntries(fields), id: null }, errors)
    }
    return saved(request, await db.todos.create(fields), 201)
  })

  app.get('/todos/{id:int}', async (request) =>
    formPage(app, await db.todos.get(request.params.id)),
  )

  // An HTML form can only GET or POST, so POST also updates, and deletes.
  app.route(['POST', 'PUT', 'PATCH'], '/todos/{id:int}', async (request) => {
    const todo = await db.todos.get(request.params.id)
    const fields = await request.fields()
    const { errors } = db.todos.validate(fields, { partial: true })
    if (errors && !sentJson(request)) {
      return formPage(
        app,
        { ...todo, ...Object.fromEntries(fields), id: todo.id },
        errors,
      )
    }
    return saved(request, await db.todos.update(todo.id, fields))
  })

  app.post('/todos/{id:int}/delete', async (request) => {
    await db.todos.delete(request.params.id)
    return HttpResponse.redirect('/todos')
  })

  app.delete('/todos/{id:int}', (request) => db.todos.delete(request.params.id))
}
