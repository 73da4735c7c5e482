// What can be done to todos, and at which addresses.
import { type App, HttpResponse } from '../src/index.ts'
import { readTitle, readTodo } from './input.ts'
import type { TodoDatabase } from './models.ts'
import { saved } from './reply.ts'

export function addRoutes(app: App, db: TodoDatabase): void {
  app.get('/todos', async (request) => {
    const where = request.query.has('urgent') ? { urgent: true } : {}
    return app.render('list.html', { todos: await db.todos.find({ where }) })
  })

  app.post('/todos', async (request) => {
    const { title, urgent = false } = readTodo(await request.fields())
    const values = { title: readTitle(title), text: '', status: 'new', votes: 0, urgent }
    return saved(request, await db.todos.create(values), 201)
  })

  app.get('/todos/{id:int}', async (request) =>
    app.render('todo.html', { todo: await db.todos.get(request.params.id) }),
  )

  // An HTML form can only GET or POST, so POST also updates, and deletes.
  app.route(['POST', 'PUT', 'PATCH'], '/todos/{id:int}', async (request) => {
    const changes = readTodo(await request.fields())
    return saved(request, await db.todos.update(request.params.id, changes))
  })

  app.post('/todos/{id:int}/delete', async (request) => {
    await db.todos.delete(request.params.id)
    return HttpResponse.redirect('/todos')
  })

  app.delete('/todos/{id:int}', (request) => db.todos.delete(request.params.id))
}
