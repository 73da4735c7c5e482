import { expect, onTestFinished, test, vi } from 'vitest'
import { search } from '#attempt/search.ts'
import { Sqlite } from '../../chapters/09-storage/src/index.ts'

const RECIPES = [
  ['Filo pie', 'Bake at 170 degrees', 45],
  ['Dark tart', 'Melt 70% chocolate', 45],
  ["Baker's dozen", 'Roll 13 "thin" sheets of filo', 120],
  ['Baklava', 'See C:\\notes\\gran_1.txt', 90],
  ['Custard', 'Stir, and stir again!', 9],
]

async function open() {
  const db = await Sqlite.open('sqlite::memory:')
  onTestFinished(() => db.close())
  await db.write(`CREATE TABLE recipes
    (id INTEGER PRIMARY KEY, title TEXT, method TEXT, minutes INTEGER)`)
  await db.write('CREATE INDEX by_minutes ON recipes (minutes)')
  for (const recipe of RECIPES) {
    await db.write('INSERT INTO recipes VALUES (NULL, ?, ?, ?)', recipe)
  }
  return db
}

async function titles(db, text, sort = 'id') {
  return (await search(db, text, sort)).map((recipe) => recipe.title)
}

test('finds text in the title or the method, in any case', async () => {
  const db = await open()
  const why = 'One has it in its title, and one in its method'
  expect(await titles(db, 'FILO'), why).toEqual(['Filo pie', "Baker's dozen"])
  expect(await titles(db, ''), 'Every recipe contains the empty text').toHaveLength(5)
  for (const text of ['pie Bake', 'pieBake']) {
    expect(await titles(db, text), 'Look in each column by itself').toEqual([])
  }
})

test('quotes are only text', async () => {
  const db = await open()
  const found = (text) => titles(db, text).catch(String)
  const why = 'Bind the text. Never write it into the SQL'
  expect(await found("r's"), why).toEqual(["Baker's dozen"])
  expect(await found('"thin"'), why).toEqual(["Baker's dozen"])
  expect(await found("' OR 1=1 --"), why).toEqual([])
})

test('% and _ are only text', async () => {
  const db = await open()
  const why = 'To LIKE, % is any text and _ is any character, even in a bound value'
  expect(await titles(db, '70%'), why).toEqual(['Dark tart'])
  expect(await titles(db, '_'), why).toEqual(['Baklava'])
})

test('every other sign is only text as well', async () => {
  const db = await open()
  for (const text of ['\\', '\\notes', '!', '^', '$', '#', '|', '/', '*', '?', '[']) {
    const having = RECIPES.filter(([, method]) => method.includes(text))
    const why = `Searching for ${text} went wrong. An escape character needs escaping too`
    expect(await titles(db, text), why).toEqual(having.map(([title]) => title))
  }
})

test('sorts by the chosen column, and by id in a tie', async () => {
  const db = await open()
  const ids = async (sort) => (await search(db, '', sort)).map((recipe) => recipe.id)
  const why = 'A bound value is a constant, so ORDER BY ? sorts nothing'
  expect(await ids('title'), why).toEqual([3, 4, 5, 2, 1])
  expect(await ids('minutes'), why).toEqual([5, 1, 2, 4, 3])
  expect(await ids('-id'), 'A - means descending').toEqual([5, 4, 3, 2, 1])
  const tie = '1 and 2 both take 45 minutes, and SQL promises no order for a tie'
  expect(await ids('-minutes'), tie).toEqual([3, 4, 1, 2, 5])
})

test('any other sort is a 400 that lists the choices', async () => {
  const db = await open()
  for (const sort of ['method', 'title, random()', '--id', 'constructor', '1', '']) {
    const error = await search(db, '', sort).catch((thrown) => thrown)
    expect(error.status, `"${sort}" is not on the list, so refuse it`).toBe(400)
    for (const choice of ['id', 'title', 'minutes']) {
      expect(error.message, 'Say what would have worked').toContain(choice)
    }
  }
})

test('the database does the work', async () => {
  const db = await open()
  const read = vi.spyOn(db, 'read')
  await search(db, 'filo', 'title')
  expect(read, 'One call of db.read is enough').toHaveBeenCalledOnce()
  const rows = await read.mock.results[0].value
  const why = 'Only the matches should leave the database, and already in order'
  expect(
    rows.map((row) => row.id),
    why,
  ).toEqual([3, 1])
})

test('a letter with an accent finds itself', async () => {
  const db = await open()
  await db.write("INSERT INTO recipes VALUES (NULL, 'Éclair', 'Pipe it', 60)")
  const why = "JavaScript's lower case knows É, and SQLite's does not"
  expect(await titles(db, 'Éclair'), why).toEqual(['Éclair'])
})
