// What can be done to todos, and at which addresses.
import { type App, HttpResponse, type Sqlite } from '../src/index.ts'
import { readTitle, readTodo } from './input.ts'
import { saved } from './reply.ts'
import { addTodo, allTodos, getTodo, removeTodo, updateTodo } from './todos.ts'

export function addRoutes(app: App, db: Sqlite): void {
  app.get('/todos', async () => app.render('list.html', { todos: await allTodos(db) }))

  app.post('/todos', async (request) => {
    const { title, urgent } = readTodo(await request.fields())
    return saved(request, await addTodo(db, readTitle(title), urgent), 201)
  })

  app.get('/todos/{id:int}', async (request) =>
    app.render('todo.html', { todo: await getTodo(db, request.params.id) }),
  )

  // An HTML form can only GET or POST, so POST also updates, and deletes.
  app.route(['POST', 'PUT', 'PATCH'], '/todos/{id:int}', async (request) => {
    const changes = readTodo(await request.fields())
    return saved(request, await updateTodo(db, request.params.id, changes))
  })

  app.post('/todos/{id:int}/delete', async (request) => {
    await removeTodo(db, request.params.id)
    return HttpResponse.redirect('/todos')
  })

  app.delete('/todos/{id:int}', (request) => removeTodo(db, request.params.id))
}
