// npm start: serves the book and the finished todo app. Port 8080 is left for chapters.
import { join } from 'node:path'
import { preview } from 'vite'
import { createApp } from '../../final/app/index.ts'
import { BUILT, buildBook, isStale } from './book.ts'
import { final } from './course.ts'
import { paint, UsageError } from './terminal.ts'

async function serveTodos(): Promise<string> {
  const file = join(final.folder, 'data/todo.db')
  const app = await createApp(process.env.DATABASE_URL || `sqlite:${file}`)
  if (process.env.PORT) return (await app.listen()).url
  return (await app.listen({ port: 4001 }).catch(() => app.listen({ port: 0 }))).url
}

async function serveBook(): Promise<string | undefined> {
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    logLevel: 'error',
    build: { outDir: BUILT },
    preview: { host: '127.0.0.1', port: process.env.PORT === '0' ? 0 : 4000 },
  })
  return server.resolvedUrls?.local[0]
}

if (isStale()) {
  console.log('Building the book. This happens when its sources have changed.')
  await buildBook()
}

const todos = await serveTodos().catch((error: Error) => {
  throw new UsageError(error.message)
})
console.log(`
The book:     ${paint('cyan', `${await serveBook()}`)}
The todo app: ${paint('cyan', `${todos}/todos`)}
Ctrl-C stops both.`)
