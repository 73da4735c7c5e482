// The server that endurance.ts measures. It runs in a process of its own.
import { setTimeout as pause } from 'node:timers/promises'
import { App, staticFiles } from '../src/index.ts'

let accepted = 0
const app = new App({ settings: { headTimeout: 60_000 } })
app.use(staticFiles(process.argv[2], { prefix: '/files' }))
app.get('/memory', () => process.memoryUsage.rss())
app.get('/hello', () => 'Hello')
app.get('/work', async () => {
  accepted += 1
  await pause(Math.random() * 50)
  return 'Done'
})

const { url } = await app.listen({ port: 0 })
console.log(url)
process.on('exit', () => console.log(accepted))
