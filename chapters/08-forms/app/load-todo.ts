// Middleware for the routes that are about one todo.
import { Key, type Middleware } from '../src/index.ts'
import { getTodo, type Todo } from './todos.ts'

export const TODO = new Key<Todo>('todo')

export const loadTodo: Middleware<{ id: number }> = (request, next) => {
  request.set(TODO, getTodo(request.params.id))
  return next()
}
