// The X-ray's input and examples.
import type { Form } from '../lab.ts'

const get = (path: string, accept = '*/*') => ({
  request: `GET ${path} HTTP/1.1\nHost: todo.example\nAccept: ${accept}\n\n`,
})
const post = (body: string, more = '') => ({
  request: `POST /todos HTTP/1.1\nHost: todo.example\n${more}Content-Type: application/json\nContent-Length: ${body.length}\n\n${body}`,
})

export default {
  title: 'One request, through every layer',
  source: 'final',
  inputs: [{ name: 'request', label: 'The request. Change anything', rows: 6 }],
  presets: {
    'A page': get('/todos/search?q=filo', 'text/html'),
    'One row, as XML': get('/todos/2.xml'),
    'A new todo': post('{"title":"Make syrup"}'),
    'A bad value': post('{"title":"","votes":"many"}'),
    'From another site': post('{"title":"Spam"}', 'Origin: https://evil.example\n'),
    'Not HTTP': { request: 'Hello? Is anybody there?\n\n' },
  },
} satisfies Form
