// The todos, in SQL written by hand.
import { HttpError, type Sqlite } from '../src/index.ts'

export interface Todo {
  id: number
  title: string
  urgent: boolean
}

export async function createTable(db: Sqlite): Promise<void> {
  await db.write(`CREATE TABLE IF NOT EXISTS handmade_todos (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    urgent INTEGER NOT NULL
  )`)
}

export async function allTodos(db: Sqlite): Promise<Todo[]> {
  return (await db.read('SELECT * FROM handmade_todos ORDER BY id')).map(toTodo)
}

export async function getTodo(db: Sqlite, id: number): Promise<Todo> {
  return only(await db.read('SELECT * FROM handmade_todos WHERE id = ?', [id]), id)
}

export async function addTodo(db: Sqlite, title: string, urgent = false): Promise<Todo> {
  const sql = 'INSERT INTO handmade_todos (title, urgent) VALUES (?, ?) RETURNING *'
  const [row] = await db.write(sql, [title, urgent])
  return toTodo(row)
}

export async function updateTodo(
  db: Sqlite,
  id: number,
  changes: Partial<Todo>,
): Promise<Todo> {
  const sql = `UPDATE handmade_todos
    SET title = coalesce(?, title), urgent = coalesce(?, urgent)
    WHERE id = ? RETURNING *`
  const { title = null, urgent = null } = changes
  return only(await db.write(sql, [title, urgent, id]), id)
}

export async function removeTodo(db: Sqlite, id: number): Promise<void> {
  only(await db.write('DELETE FROM handmade_todos WHERE id = ? RETURNING *', [id]), id)
}

function only(rows: Record<string, unknown>[], id: number): Todo {
  if (rows.length === 0) throw new HttpError(404, `There is no todo ${id}`)
  return toTodo(rows[0])
}

function toTodo(row: Record<string, unknown>): Todo {
  return { id: row.id as number, title: row.title as string, urgent: row.urgent === 1 }
}
