// The router lab's inputs and examples.
import type { Form } from '../lab.ts'

export default {
  title: 'Find the route',
  source: '04-routing',
  inputs: [
    {
      name: 'routes',
      label: 'The routes. One that starts with ^ is a regular expression',
      rows: 5,
    },
    {
      name: 'method',
      label: 'Method',
      choices: ['GET', 'POST', 'DELETE', 'HEAD', 'OPTIONS'],
    },
    { name: 'url', label: 'URL' },
  ],
  presets: {
    'Two routes fit': {
      routes:
        'POST /todos/{id:int}\nGET /todos/{id:int}\nGET /todos/{name}\nGET /files/{rest:path}',
      method: 'GET',
      url: '/todos/42',
    },
    'An escaped slash': { url: '/todos/a%2Fb%20caf%C3%A9' },
    'The wrong method': { method: 'DELETE' },
    'Nothing fits': { url: '/todos/42/edit' },
    "Express's habit": { routes: 'GET /todos/:id' },
    'A runaway pattern': { routes: 'GET ^/(a+)+$', url: `/${'a'.repeat(60)}!` },
  },
} satisfies Form
