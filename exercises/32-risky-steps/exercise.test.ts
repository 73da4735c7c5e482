import { expect, test } from 'vitest'
import { riskySteps } from '#attempt/risky-steps.ts'
import { SchemaEditor } from '../../chapters/32-migrations/src/migrations/editor.ts'
import { Plan } from '../../chapters/32-migrations/src/migrations/plan.ts'

const ID = { kind: 'int', key: true, serial: true }
const [TEXT, INT] = [{ kind: 'string' }, { kind: 'int' }]
const MAYBE = { kind: 'string', optional: true }
const pointer = (table) => ({
  ...INT,
  references: { table, column: 'id', onDelete: 'cascade' },
})

const tables = () =>
  structuredClone([
    { name: 'users', columns: { id: ID } },
    {
      name: 'todos',
      columns: { id: ID, text: TEXT, note: MAYBE, votes: INT, owner: pointer('users') },
    },
  ])
const risks = (...calls) => riskySteps(tables(), calls)
const add = (...rest) => risks(['addColumn', 'todos', 'extra', ...rest])
const change = (...rest) => risks(['changeColumn', 'todos', ...rest])

test('dropping a column or a table loses data', () => {
  const warnings = risks(['dropColumn', 'todos', 'text'], ['dropTable', 'todos'])
  const why = 'Give one warning for each call, in order'
  expect(warnings, why).toEqual(['todos.text loses data', 'todos loses data'])
})

test('a new required column needs something to fill it', () => {
  expect(add(TEXT), 'The rows have no value for it').toEqual(['todos.extra may fail'])
  expect(add(MAYBE), 'An optional column can hold null').toEqual([])
  expect(add({ ...INT, default: 0 }), '0 is a default').toEqual([])
  expect(add(TEXT, { fill: '' }), "'' is a fill").toEqual([])
})

test('one value for every row may break a rule', () => {
  const warning = ['todos.extra may fail']
  const unique = { ...MAYBE, unique: true }
  expect(add({ ...unique, default: '' }), 'Two rows would clash').toEqual(warning)
  expect(add(pointer('users'), { fill: 1 }), 'Is there a user 1?').toEqual(warning)
  expect(add(unique), 'Nulls do not clash with each other').toEqual([])
})

test('a change may fail if it asks more of the rows', () => {
  for (const [name, column, why] of [
    ['note', TEXT, 'Some notes may be null'],
    ['text', INT, 'Some text may not be a number'],
    ['text', { ...TEXT, unique: true }, 'Two rows may have the same text'],
    ['votes', pointer('users'), 'The numbers may not be ids of users'],
    ['owner', pointer('todos'), 'The ids of users may not be ids of todos'],
    ['note', { ...INT, unique: true }, 'Three reasons still make one warning'],
  ]) {
    expect(change(name, column), why).toEqual([`todos.${name} may fail`])
  }
})

test('other changes are safe', () => {
  expect(change('text', MAYBE), 'This asks less of the rows').toEqual([])
  expect(change('text', { ...TEXT, index: true }), 'It was required before').toEqual([])
  expect(change('note', TEXT, { fill: '' }), 'The nulls get the fill').toEqual([])
  const why = 'A required column has no gaps, so its default is written to no row'
  expect(change('owner', { ...pointer('users'), default: 1 }), why).toEqual([])
})

test('what these calls made holds no data', () => {
  const warnings = risks(
    ['createTable', 'tags', { id: ID }],
    ['addColumn', 'tags', 'name', TEXT],
    ['dropTable', 'tags'],
    ['addColumn', 'todos', 'draft', MAYBE],
    ['renameColumn', 'todos', 'draft', 'sketch'],
    ['dropColumn', 'todos', 'sketch'],
  )
  expect(warnings, 'Nothing here can lose or trip over a row').toEqual([])
})

test("a real plan's renames are followed", () => {
  const editor = new SchemaEditor()
  for (const { name, columns } of tables()) editor.createTable(name, columns)
  const columns = {
    id: ID,
    body: { ...TEXT, index: true },
    remark: TEXT,
    owner: pointer('users'),
  }
  const { up } = new Plan(editor, [tables()[0], { name: 'tasks', columns }], {
    rename: { todos: 'tasks', 'tasks.text': 'body', 'tasks.note': 'remark' },
    drop: ['tasks.votes'],
  })
  const why = `A rename keeps the rows. The calls were ${JSON.stringify(up)}`
  expect(risks(...up), why).toEqual(['todos.note may fail', 'todos.votes loses data'])
})

test('an old name can go to something new', () => {
  const warnings = risks(
    ['renameColumn', 'todos', 'text', 'body'],
    ['addColumn', 'todos', 'text', MAYBE],
    ['dropColumn', 'todos', 'text'],
    ['renameTable', 'todos', 'archive'],
    ['createTable', 'todos', { id: ID }],
    ['addColumn', 'todos', 'due', TEXT],
    ['dropColumn', 'archive', 'body'],
    ['dropTable', 'archive'],
    ['renameTable', 'todos', 'archive'],
    ['dropTable', 'archive'],
  )
  const why = 'Track where the data is, and not what it was called'
  expect(warnings, why).toEqual(['todos.text loses data', 'todos loses data'])
})

test('a reference follows its table, and the arguments stay as they were', () => {
  const given = tables()
  const warnings = riskySteps(given, [
    ['renameTable', 'users', 'people'],
    ['changeColumn', 'todos', 'owner', { ...pointer('people'), index: true }],
  ])
  expect(warnings, 'people is the table that owner referred to all along').toEqual([])
  expect(given, 'A rename edits references in place. Work on copies').toEqual(tables())
})

test('a default is not written into an old column that stays optional', () => {
  const unique = { ...MAYBE, unique: true }
  const calls = [
    ['addColumn', 'todos', 'code', unique],
    ['changeColumn', 'todos', 'code', { ...unique, default: 'none' }],
  ]
  expect(risks(...calls), 'As in setColumn, its nulls stay null').toEqual([])
})
