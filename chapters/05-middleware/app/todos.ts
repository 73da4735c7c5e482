// The todos, kept in memory: a restart forgets them.
import { HttpError } from '../src/index.ts'

export interface Todo {
  id: number
  title: string
}

export const todos: Todo[] = []
let lastId = 0

export function addTodo(title: string): Todo {
  lastId += 1
  const todo = { id: lastId, title }
  todos.push(todo)
  return todo
}

export function getTodo(id: number): Todo {
  const todo = todos.find((candidate) => candidate.id === id)
  if (!todo) throw new HttpError(404, `There is no todo ${id}`)
  return todo
}

export function removeTodo(todo: Todo): void {
  const index = todos.indexOf(todo)
  if (index !== -1) todos.splice(index, 1)
}

addTodo('Buy filo dough')
addTodo('Melt the butter')
