import { expect, test } from 'vitest'
import { guessFields } from '#attempt/guess.ts'

const guess = (...cells) => guessFields([['a'], ...cells.map((cell) => [cell])])[0]

test('each column gets a kind', () => {
  const words = guessFields([
    ['title', 'votes', 'price', 'done', 'due'],
    ['Milk', '0', '0.50', 'true', '2028-02-29'],
    ['Tea', '-12', '-3.25', 'false', '2028-03-01'],
  ])
  expect(words, 'One word for each column, in order').toEqual([
    'title:string',
    'votes:int',
    'price:float',
    'done:boolean',
    'due:date',
  ])
})

test('headings become names, and automatic fields are left out', () => {
  const words = guessFields([
    ['ID', 'Full  home address', 'Created at', 'heightCm', 'lastUpdated'],
    ['1', '2 Mill Lane', 'today', '170', 'today'],
  ])
  const why = 'model() refuses a field that it adds itself, however the heading spelt it'
  expect(words, why).toEqual(['full_home_address:string', 'height_cm:int'])
})

test('the kind fits every cell', () => {
  const why = 'The first row does not speak for the rest'
  expect(guess('1', '2.5', '3'), why).toBe('a:float')
  expect(guess('1', '2', 'many'), why).toBe('a:string')
  expect(guess('true', '1'), why).toBe('a:string')
  expect(guess('1', '2.0'), '2.0 is written with a point').toBe('a:float')
})

test('empty cells make a field optional, and say nothing of its kind', () => {
  expect(guess('', '7'), 'Judge by the cells that are filled').toBe('a:int:optional')
  expect(guess('', ''), 'What does [].every give?').toBe('a:string:optional')
  expect(guess(), 'With no rows, no cell is empty').toBe('a:string')
})

test('not all that looks like a number is one', () => {
  const huge = ['9007199254740993', '9007199254740993.5']
  for (const cell of ['01067', '+4930123', '12E3', '0x1F', '3.', ...huge]) {
    const why = `Stored as a number, ${cell} would come back as ${Number(cell)}`
    expect(guess('10115', cell), why).toBe('a:string')
  }
})

test('a date must be in the calendar', () => {
  const why = 'A date field would refuse this row'
  expect(guess('2027-02-28', '2027-02-30'), why).toBe('a:string')
})

test('one long cell makes a column text', () => {
  const why = 'The generator gives a string field a max of 255'
  expect(guess('short', 'x'.repeat(255)), why).toBe('a:string')
  expect(guess('short', 'x'.repeat(256)), why).toBe('a:text')
})
