// Starts Conduit.
import { createApp } from './app/index.ts'

try {
  const server = await (await createApp()).listen()
  console.log(`Listening on ${server.url}`)
  console.log(`Try: curl ${server.url}/api/articles`)
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exit(1)
}
