// The todo app: a function from a request to a response.
import { type HttpRequest, HttpResponse } from '../src/index.ts'
import { addTodo, todos } from './todos.ts'

export async function respond(request: HttpRequest): Promise<unknown> {
  const { method, path } = request
  if (path === '/') return HttpResponse.html('<h1>Todos</h1><a href="/todos">All</a>')
  if (path === '/menu') return 'Crème brûlée\n'
  if (path === '/list') return HttpResponse.redirect('/todos', 301)
  if (path === '/todos' && method === 'GET') return todos
  if (path === '/todos' && method === 'POST') {
    return HttpResponse.json(addTodo(await request.text()), { status: 201 })
  }
  return HttpResponse.text('Nothing here\n', { status: 404 })
}
