// The todos, kept in memory: a restart forgets them.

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

addTodo('Buy filo dough')
addTodo('Melt the butter')
