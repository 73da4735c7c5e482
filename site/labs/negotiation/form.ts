// The negotiation lab's inputs and examples.
import type { Form } from '../lab.ts'

const BROWSER = 'text/html,application/xml;q=0.9,*/*;q=0.8'

export default {
  title: 'Ask for a format',
  source: '12-negotiation',
  inputs: [
    { name: 'accept', label: 'Accept' },
    { name: 'path', label: 'Path, with a suffix if you like' },
    { name: 'view', label: 'The route', choices: ['has a page', 'has no page'] },
  ],
  presets: {
    'Second choice': {
      accept: 'image/png, text/csv;q=0.8, */*;q=0.1',
      path: '/todos',
      view: 'has a page',
    },
    'A browser': { accept: BROWSER },
    'A browser, and no page': { accept: BROWSER, view: 'has no page' },
    'Anything but JSON': { accept: '*/*, application/json;q=0' },
    'The suffix wins': { path: '/todos.xml' },
    'Nothing will do': { accept: 'image/png' },
  },
} satisfies Form
