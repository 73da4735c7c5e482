import { expect, test } from 'vitest'
import { checkReversible } from '#attempt/reversible.ts'

const ID = { kind: 'int', key: true, serial: true }
const TEXT = { kind: 'string' }
const OWNER = {
  kind: 'int',
  references: { table: 'users', column: 'id', onDelete: 'cascade' },
}

const FIRST = {
  name: '0001',
  up(schema) {
    schema.createTable('users', { id: ID })
    const done = { kind: 'boolean', default: false }
    schema.createTable('todos', { id: ID, text: TEXT, done, owner: OWNER })
  },
  down(schema) {
    schema.dropTable('todos')
    schema.dropTable('users')
  },
}

/** Checks FIRST, followed by a migration for each pair of an up and a down. */
function check(...pairs) {
  const later = pairs.map(([up, down], index) => ({ name: `000${index + 2}`, up, down }))
  return checkReversible([FIRST, ...later]).toSorted()
}

const nothing = () => {}
const add = (name, column) => (schema) => schema.addColumn('todos', name, column)
const drop = (name) => (schema) => schema.dropColumn('todos', name)

test('a true undo is no problem', () => {
  const why = 'Compare with the schema from before the up, not from after it'
  expect(check([add('due', TEXT), drop('due')]), why).toEqual([])
  expect(check([drop('text'), add('text', TEXT)]), 'Column order is no matter').toEqual(
    [],
  )
})

test('tables that are left over or missing get one line each', () => {
  const create = (schema) => schema.createTable('tags', { id: ID, name: TEXT })
  const problems = check([create, nothing], [(it) => it.dropTable('todos'), nothing])
  expect(problems, 'Look at the names on both sides').toEqual([
    '0002: tags is left over',
    '0003: todos is missing',
  ])
})

test('so do columns', () => {
  const problems = check([drop('text'), add('txet', TEXT)])
  expect(problems, 'The down brings text back under the wrong name').toEqual([
    '0002: todos.text is missing',
    '0002: todos.txet is left over',
  ])
})

test('each option that differs is named', () => {
  const problems = check([drop('text'), add('text', { kind: 'date', optional: true })])
  expect(problems, 'An option may be on only one side').toEqual([
    '0002: todos.text differs in kind',
    '0002: todos.text differs in optional',
  ])
})

test('the same column, written another way, is no problem', () => {
  const references = { onDelete: 'cascade', column: 'id', table: 'users' }
  const same = { references, unique: false, kind: 'int' }
  const why = 'No database could tell these two columns apart'
  expect(check([drop('owner'), add('owner', same)]), why).toEqual([])
})

test('a default of false is still a default', () => {
  const problems = check([drop('done'), add('done', { kind: 'boolean' })])
  const why = 'Leaving it out changes what an INSERT does'
  expect(problems, why).toEqual(['0002: todos.done differs in default'])
})

test('a reference that is not restored is found', () => {
  const references = { ...OWNER.references, onDelete: 'restrict' }
  const problems = check([drop('owner'), add('owner', { ...OWNER, references })])
  const why = 'Look inside references too'
  expect(problems, why).toEqual(['0002: todos.owner differs in references'])
})

test('even if a rename changed it', () => {
  const problems = check([(it) => it.renameTable('users', 'people'), nothing])
  const why = 'Did the rename reach into your picture of the schema from before?'
  expect(problems, why).toEqual([
    '0002: people is left over',
    '0002: todos.owner differs in references',
    '0002: users is missing',
  ])
})

test('a down that fails is reported, and spoils no other verdict', () => {
  function halfway(schema) {
    schema.dropColumn('todos', 'text')
    schema.dropTable('user')
  }
  const problems = check(
    [add('due', TEXT), halfway],
    [drop('text'), add('text', TEXT)],
    [drop('due'), nothing],
  )
  expect(problems, 'Each migration starts from the ups before it, and no downs').toEqual([
    '0002: down fails: There is no table user at this point',
    '0004: todos.due is missing',
  ])
})
