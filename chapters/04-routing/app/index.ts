// The todo app: a table of routes.
import { App, HttpResponse } from '../src/index.ts'
import { addTodo, getTodo, removeTodo, todos } from './todos.ts'

export function createApp(): App {
  const app = new App()

  app.get('/', () => HttpResponse.redirect('/todos'))
  app.get('/hello/{name}', (request) => `Hello, ${request.params.name}\n`)
  app.get(/^\/archive\/(?<year>\d{4})$/, (request) => request.params)

  app.get('/todos', (request) => todos.slice(request.query.getInt('skip', 0)))
  app.post('/todos', async (request) =>
    HttpResponse.json(addTodo(await request.text()), { status: 201 }),
  )
  app.get('/todos/{id:int}', (request) => getTodo(request.params.id))
  app.route(['PUT', 'PATCH'], '/todos/{id:int}', async (request) => {
    const todo = getTodo(request.params.id)
    todo.title = await request.text()
    return todo
  })
  app.delete('/todos/{id:int}', (request) => removeTodo(getTodo(request.params.id)))

  return app
}
