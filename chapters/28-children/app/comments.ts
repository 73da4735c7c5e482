// Comments on todos.
import { type App, HttpResponse, negotiate } from '../src/index.ts'
import type { TodoDatabase } from './models.ts'

export function addCommentRoutes(app: App, db: TodoDatabase): void {
  app.get('/todos/{id:int}/comments{.format}', async (request) => {
    const todo = await db.todos.get(request.params.id, { include: { comments: true } })
    return negotiate(request, todo.comments, { message: 'comments, index' })
  })

  app.post('/todos/{id:int}/comments{.format}', async (request) => {
    const { id } = await db.todos.get(request.params.id)
    const comment = await db.comments.create((await request.fields()).set('todo_id', id))
    const html = () => HttpResponse.redirect(`/todos/${id}`)
    return negotiate(request, comment, { message: 'comments, create', status: 201, html })
  })
}
