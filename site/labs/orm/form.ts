// The ORM lab's inputs and examples.
import type { Form } from '../lab.ts'

export default {
  title: 'Count the queries',
  source: '27-relations',
  inputs: [
    {
      name: 'first',
      label:
        'One way. db.todos has title, votes and comments, and db.comments has text and todo',
      rows: 5,
    },
    { name: 'second', label: 'Another way, on a fresh database', rows: 3 },
  ],
  presets: {
    'A loop, and an include': {
      first:
        'const todos = await db.todos.find()\nfor (const todo of todos) {\n  todo.comments = await db.comments.find({ where: { todo_id: todo.id } })\n}\nreturn todos',
      second: 'return db.todos.find({ include: { comments: true } })',
    },
    'SQL injection': {
      first: `return db.todos.find({ where: { title: "x' OR '1'='1" } })`,
      second: 'return db.todos.find({ where: { votes: { gte: 2 } }, orderBy: "-votes" })',
    },
    'An orphan': {
      first: "return db.comments.create({ text: 'Hello?', todo_id: 99 })",
      second:
        'await db.todos.delete(1)\nreturn db.comments.find({ include: { todo: true } })',
    },
    'A missing value': {
      first: 'return db.todos.deleteWhere({ id: undefined })',
      second: '',
    },
    'An endless loop': { first: 'while (true) await db.todos.count()', second: '' },
  },
} satisfies Form
