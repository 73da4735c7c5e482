// What can be done to todos, and at which addresses.
import { type App, HttpResponse } from '../src/index.ts'
import { readTitle, readTodo } from './input.ts'
import { loadTodo, TODO } from './load-todo.ts'
import { saved } from './reply.ts'
import { addTodo, removeTodo, todos } from './todos.ts'

export function addRoutes(app: App): void {
  app.get('/todos', () => app.render('list.html', { todos }))

  app.post('/todos', async (request) => {
    const { title, urgent } = readTodo(await request.fields())
    return saved(request, addTodo(readTitle(title), urgent), 201)
  })

  app.get('/todos/{id:int}', loadTodo, (request) =>
    app.render('todo.html', { todo: request.get(TODO) }),
  )

  // An HTML form can only GET or POST, so POST also updates, and deletes.
  app.route(['POST', 'PUT', 'PATCH'], '/todos/{id:int}', loadTodo, async (request) => {
    const changes = readTodo(await request.fields())
    return saved(request, Object.assign(request.get(TODO), changes))
  })

  app.post('/todos/{id:int}/delete', loadTodo, (request) => {
    removeTodo(request.get(TODO))
    return HttpResponse.redirect('/todos')
  })

  app.delete('/todos/{id:int}', loadTodo, (request) => removeTodo(request.get(TODO)))
}
