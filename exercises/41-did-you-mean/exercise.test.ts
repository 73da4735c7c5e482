import { expect, test } from 'vitest'
import { suggest } from '#attempt/suggest.ts'

const COMMANDS = ['server', 'routes', 'init', 'migrate', 'console']
const OPTIONS = ['--host', '--port', '--watch']

test('a letter added, dropped or replaced is one slip', () => {
  for (const word of ['innit', 'nit', 'ini', 'inet']) {
    expect(suggest(word, COMMANDS), `${word} is one slip from init`).toBe('init')
  }
})

test('swapping two neighbours is one slip', () => {
  for (const word of ['niit', 'iint', 'inti']) {
    expect(suggest(word, COMMANDS), `${word} is one swap, not two slips`).toBe('init')
  }
  expect(suggest('esrvre', COMMANDS), 'Two swaps are two slips').toBe('server')
})

test('a word that is not close gets no suggestion', () => {
  for (const word of ['deploy', 'list', 'exit', 'migr', 'tnii', '']) {
    const why = `"${word}" is more than one slip in three letters from every name`
    expect(suggest(word, COMMANDS), why).toBeUndefined()
  }
})

test('a longer name allows more slips', () => {
  const why = 'The limit comes from the length of the name, not of the word'
  expect(suggest('serv', COMMANDS), why).toBe('server')
})

test('leading dashes count for nothing', () => {
  expect(suggest('prt', OPTIONS), 'Missing dashes are not slips').toBe('--port')
  expect(suggest('--init', COMMANDS), 'Nor are extra ones').toBe('init')
  expect(suggest('--path', OPTIONS.slice(0, 2)), 'port allows one slip').toBeUndefined()
})

test('the nearest close name wins, and the first in a tie', () => {
  expect(suggest('routs', ['router', 'routes']), 'Look at every name').toBe('routes')
  expect(suggest('--post', OPTIONS), 'Both are one slip away').toBe('--host')
  const why = 'Both are two slips away, which is close only for the longer name'
  expect(suggest('serv', ['seed', 'server']), why).toBe('server')
})
