// Starts the todo app.
import { respond } from './app/index.ts'
import { listen, serve } from './src/index.ts'

try {
  const server = await listen((socket) => serve(socket, respond))
  console.log(`Listening on ${server.url}`)
  console.log(`Try: curl -i ${server.url}/todos`)
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}
