// The parser lab's inputs and examples.
import type { Form } from '../lab.ts'

const post = (length: string, body: string) =>
  `POST /to|dos?tag=caf%C3%A9 HTTP/1.1\nHost: exam|ple.com\nContent-Length: ${length}\n\n${body}`

export default {
  title: 'Cut a request into packets',
  source: '02-parsing',
  inputs: [
    { name: 'request', label: 'The request. Type | wherever you want a cut', rows: 6 },
    {
      name: 'cuts',
      label: 'Cut it',
      choices: ['at each |', 'every 10 bytes', 'every byte'],
    },
  ],
  presets: {
    'Four packets': { request: post('6', 'Cr|ème'), cuts: 'at each |' },
    'A byte at a time': { cuts: 'every byte' },
    'A length in letters': { request: post('5', 'Cr|ème') },
    'Two at once': {
      request: 'GET /one HTTP/1.1\nHost: a\n\nGET /two HT|TP/1.1\nHost: a\n\n',
    },
    'No colon': { request: 'GET / HTTP/1.1\nHost example.com\n\n' },
    'A broken escape': { request: 'GET /hello/%E0%A4 HTTP/1.1\nHost: a\n\n' },
  },
} satisfies Form
