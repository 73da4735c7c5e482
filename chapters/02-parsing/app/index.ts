// The todo app: it can tell one request from another.
import type { HttpRequest } from '../src/index.ts'

const todos: string[] = ['Buy filo dough', 'Melt the butter']

export async function respond(request: HttpRequest): Promise<string> {
  if (request.path !== '/todos') return reply('200 OK', await describe(request))
  if (request.method === 'POST') {
    todos.push(await request.text())
    return reply('201 Created', 'Added\n')
  }
  return reply('200 OK', todos.map((title) => `${title}\n`).join(''))
}

/** Shows what the parser made of a request. */
async function describe(request: HttpRequest): Promise<string> {
  return `method:   ${request.method}
segments: ${JSON.stringify(request.segments)}
query:    ${JSON.stringify([...request.query])}
headers:  ${JSON.stringify([...request.headers])}
body:     ${JSON.stringify(await request.text())}
`
}

function reply(status: string, body: string): string {
  return (
    `HTTP/1.1 ${status}\r\n` +
    'content-type: text/plain; charset=utf-8\r\n' +
    'connection: close\r\n' +
    `\r\n${body}`
  )
}
