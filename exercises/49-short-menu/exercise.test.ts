import initSqlJs from 'sql.js'
import { expect, onTestFinished, test } from 'vitest'
import { createReader } from '#attempt/reader.ts'

const engine = await initSqlJs()
const CHILDREN = 'SELECT id, name FROM menu WHERE parent = ? ORDER BY id'
const MENU = ['Bread', '  Rye', '  Wheat', 'Cakes', '  Baklava']

function open(mostKept) {
  const database = new engine.Database()
  onTestFinished(() => database.close())
  database.run(`
    CREATE TABLE menu (id INTEGER PRIMARY KEY, parent, name);
    INSERT INTO menu VALUES
      (1, 0, 'Bread'), (2, 1, 'Rye'), (3, 1, 'Wheat'), (4, 0, 'Cakes'), (5, 4, 'Baklava')
  `)
  const counts = { compiled: 0, unfreed: 0, read: 0 }
  database.create_function('counted', (value) => {
    counts.read += 1
    return value
  })
  const prepare = database.prepare.bind(database)
  database.prepare = (sql) => {
    const statement = prepare(sql)
    const free = statement.free.bind(statement)
    counts.compiled += 1
    counts.unfreed += 1
    statement.free = () => {
      counts.unfreed -= 1
      return free()
    }
    return statement
  }
  return { rows: createReader(database, mostKept), counts, database }
}

function drawMenu(rows, parent = 0, indent = '') {
  const lines = []
  for (const { id, name } of rows(CHILDREN, [parent])) {
    lines.push(indent + name, ...drawMenu(rows, id, `${indent}  `))
  }
  return lines
}

test('the menu is whole', () => {
  const why = 'After Rye, why did the loops that were still under way find no more rows?'
  expect(drawMenu(open().rows), why).toEqual(MENU)
})

test('two lists can be read side by side', () => {
  const { rows } = open()
  const [top, breads] = [rows(CHILDREN, [0]), rows(CHILDREN, [1])]
  const names = [top, breads, top, breads].map((list) => list.next().value?.name)
  const why = 'Each list needs to keep its own place'
  expect(names, why).toEqual(['Bread', 'Rye', 'Cakes', 'Wheat'])
})

test('a report may run more queries than the cache can keep', () => {
  const { rows, counts } = open(3)
  const names = []
  function report() {
    for (const { name } of rows(CHILDREN, [0])) {
      for (let n = 0; n < 5; n += 1) Array.from(rows(`SELECT ${n}`))
      names.push(name)
    }
  }
  expect(report, 'Which statement was freed to make room?').not.toThrow()
  expect(names).toEqual(['Bread', 'Cakes'])
  expect(counts.unfreed, 'mostKept is 3').toBeLessThanOrEqual(3)
})

test('rows are read only as they are asked for', () => {
  const { rows, counts } = open()
  const sql = 'SELECT counted(name) AS name FROM menu WHERE id > ?'
  const list = rows(sql, [0])
  expect(list.next().value).toEqual({ name: 'Bread' })
  expect(counts.read, 'The table might have had a million rows').toBe(1)
  const [other] = rows(sql, [3])
  expect(other).toEqual({ name: 'Cakes' })
  expect(counts.read, 'Each of two callers has asked for one row').toBe(2)
})

test('a caller that stops early leaves its statement fit to use', () => {
  const { rows, counts } = open()
  const [first] = rows(CHILDREN, [0])
  const [again] = rows(CHILDREN, [0])
  expect(again, 'The second caller starts from the top').toEqual(first)
  expect(counts.compiled, 'The first caller had finished with it').toBe(1)
})

test('drawing the menu again compiles nothing', () => {
  const { rows, counts } = open()
  drawMenu(rows)
  counts.compiled = 0
  drawMenu(rows)
  expect(counts.compiled, 'There is room to keep every statement that it needed').toBe(0)
})

test('statements with the same text all count towards the limit', () => {
  const { rows, counts } = open(2)
  drawMenu(rows)
  const why = 'No garbage is collected in WebAssembly: free what you do not keep'
  expect(counts.unfreed, why).toBeLessThanOrEqual(2)
})

test('the longest unused statement makes way', () => {
  const { rows, counts } = open(2)
  for (const n of [1, 2, 1, 3, 1, 3]) Array.from(rows(`SELECT ${n}`))
  expect(counts.compiled, 'SELECT 2 should have gone, and not SELECT 1').toBe(3)
})

test('a caller that stops early leaves the table free', () => {
  const { rows, database } = open()
  const [first] = rows(CHILDREN, [0])
  const why = `Only ${first.name} was read. A statement holds its table until it is reset`
  expect(() => database.run('DROP TABLE menu'), why).not.toThrow()
})
