// The migration lab's inputs and examples.
import type { Form } from '../lab.ts'

const todos = (...fields: string[]) => `todos: model({\n  ${fields.join(',\n  ')},\n}),`
const [TITLE, TEXT] = ['title: field.string()', "text: field.string({ default: '' })"]
const RENAMED = todos(TITLE, TEXT.replace('text', 'notes'))

export default {
  title: 'Change a model',
  source: '32-migrations',
  inputs: [
    { name: 'before', label: 'The models as they were', rows: 4 },
    { name: 'after', label: 'The models now', rows: 6 },
    { name: 'answers', label: 'What became of anything that has gone' },
  ],
  presets: {
    'A new field': {
      before: todos(TITLE, TEXT),
      after: todos(TITLE, TEXT, 'votes: field.int({ default: 0, index: true })'),
      answers: '',
    },
    'A field has gone': { after: RENAMED },
    'It was renamed': { after: RENAMED, answers: "rename: { 'todos.text': 'notes' }" },
    'It was dropped': { after: RENAMED, answers: "drop: ['todos.text']" },
    'A many-to-many': {
      after: `${todos(TITLE, TEXT, "tags: manyToMany('tags')")}\ntags: model({ name: field.string() }),`,
    },
    'No default': { after: todos(TITLE, TEXT, 'votes: field.int()') },
  },
} satisfies Form
