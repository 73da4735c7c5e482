// Starts the todo app.
import { fileURLToPath } from 'node:url'
import { createApp } from './app/index.ts'

const file = fileURLToPath(new URL('data/todo.db', import.meta.url))

try {
  const app = await createApp(process.env.DATABASE_URL || `sqlite:${file}`)
  const server = await app.listen()
  console.log(`Listening on ${server.url}`)
  console.log(`Try: curl -i ${server.url}/todos`)
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}
