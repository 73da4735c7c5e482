// The todo app: a table of routes, some of which answer with pages.
import { App, HttpResponse, logRequests, timing } from '../src/index.ts'
import { loadTodo, TODO } from './load-todo.ts'
import { addTodo, removeTodo, todos } from './todos.ts'

export function createApp(): App {
  const app = new App({ templates: new URL('templates', import.meta.url) })
  app.use(logRequests(), timing())
  app.use((request, next) => {
    request.viewData.today = new Date().toDateString()
    return next()
  })

  app.get('/', () => HttpResponse.redirect('/todos'))
  app.get('/todos', () => app.render('list.html', { todos }))
  app.post('/todos', async (request) =>
    HttpResponse.json(addTodo(await request.text()), { status: 201 }),
  )
  app.get('/todos/{id:int}', loadTodo, (request) =>
    app.render('todo.html', { todo: request.get(TODO) }),
  )
  app.route(['PUT', 'PATCH'], '/todos/{id:int}', loadTodo, async (request) => {
    const todo = request.get(TODO)
    todo.title = await request.text()
    return todo
  })
  app.delete('/todos/{id:int}', loadTodo, (request) => removeTodo(request.get(TODO)))

  return app
}
