import { expect, test } from 'vitest'
import { BOOLEAN, choice, list, readSettings } from '#attempt/own-settings.ts'
import {
  COUNT,
  PORT,
  SIZE,
  text,
} from '../../chapters/15-settings/src/base/setting-kinds.ts'

const LEVEL = choice('debug', 'info')
const KEY = text('a key that starts with key_', /^key_\w+$/, true)

/** Gives the error's message, or '' if there was none. */
function complaint(definitions, variables) {
  try {
    readSettings(definitions, variables)
    return ''
  } catch (error) {
    return error.message
  }
}

const read = (kind, value) => readSettings({ THING: { kind } }, { THING: value }).THING
const refusal = (kind, value) => complaint({ THING: { kind } }, { THING: value })

test('each setting is read by its kind, and other variables are ignored', () => {
  const definitions = {
    MAINTENANCE: { kind: BOOLEAN, default: false },
    LOG_LEVEL: { kind: LEVEL, default: 'info' },
    PORTS: { kind: list(PORT) },
  }
  const variables = { MAINTENANCE: 'Yes', PORTS: '80, 443', EDITOR: 'vi' }
  expect(readSettings(definitions, variables), 'As in the task').toEqual({
    MAINTENANCE: true,
    LOG_LEVEL: 'info',
    PORTS: [80, 443],
  })
  expect(read(SIZE, ' 2kb '), "Trim the text. The chapter's kinds work too").toBe(2000)
})

test('a boolean is one of six words', () => {
  for (const word of ['true', 'YES', '1']) expect(read(BOOLEAN, word), word).toBe(true)
  for (const word of ['False', 'no', '0']) expect(read(BOOLEAN, word), word).toBe(false)
  for (const word of ['ture', 'nope', '10', 'constructor']) {
    const why = `"${word}" is a mistake, and must not quietly mean true or false`
    expect(refusal(BOOLEAN, word), why).toContain('THING')
  }
})

test('a choice is exactly one of its words', () => {
  expect(read(LEVEL, 'debug'), 'This is one of the words').toBe('debug')
  for (const word of ['inf', 'INFO', 'debug,info']) {
    expect(refusal(LEVEL, word), `"${word}" is not one of the words`).toContain('THING')
  }
  expect(LEVEL.expected, 'Tell the reader what they may write').toMatch(/debug.*info/)
})

test('a list reads and tests each of its items', () => {
  const why = 'Trim the items, and drop the empty ones'
  expect(read(list(LEVEL), 'info , ,debug,'), why).toEqual(['info', 'debug'])
  expect(read(list(PORT), '0,80'), '0 is not an empty item').toEqual([0, 80])
  expect(read(list(BOOLEAN), 'no,yes'), 'false is not empty either').toEqual([
    false,
    true,
  ])
  expect(refusal(list(PORT), '80,http'), 'One bad item spoils it').toContain('THING')
  expect(list(PORT).expected, 'Say what an item must be').toContain(PORT.expected)
})

test('an unset or blank variable gets the default, whatever that is', () => {
  const definitions = {
    MAINTENANCE: { kind: BOOLEAN, default: false },
    DEBUG_PORT: { kind: PORT, default: 0 },
    WORKERS: { kind: COUNT, default: 4 },
  }
  const variables = { DEBUG_PORT: '', WORKERS: '  ' }
  const why = 'false and 0 are defaults like any other, and blank means unset'
  expect(complaint(definitions, variables), why).toBe('')
  expect(readSettings(definitions, variables), why).toEqual({
    MAINTENANCE: false,
    DEBUG_PORT: 0,
    WORKERS: 4,
  })
})

test('a setting without a default is required', () => {
  for (const value of [undefined, ' ']) {
    const why = `The variable was ${JSON.stringify(value)}, and there is no default`
    expect(refusal(list(PORT), value), why).toContain('THING')
    expect(refusal(COUNT, value), 'Say what to set it to').toContain(COUNT.expected)
  }
})

test('every mistake is reported at once, on a line of its own', () => {
  const definitions = {
    WORKERS: { kind: COUNT, default: 4 },
    MAINTENANCE: { kind: BOOLEAN },
    LOG_LEVEL: { kind: LEVEL },
    API_KEY: { kind: KEY },
  }
  const variables = { WORKERS: 'many', MAINTENANCE: 'no', LOG_LEVEL: 'very\nloud' }
  const lines = complaint(definitions, variables).split('\n')
  const lineOf = (name) => lines.find((line) => line.includes(name)) ?? ''
  const named = lines.flatMap(
    (line) => line.match(/WORKERS|MAINTENANCE|LOG_LEVEL|API_KEY/) ?? [],
  )
  const why = 'Three are wrong or missing. A default does not excuse a wrong value'
  expect(named.sort(), why).toEqual(['API_KEY', 'LOG_LEVEL', 'WORKERS'])
  expect(lineOf('WORKERS'), 'Say what was expected').toContain(COUNT.expected)
  expect(lineOf('WORKERS'), 'Show the text that was given').toContain('many')
  expect(lineOf('LOG_LEVEL'), 'A value can hold a line break').toMatch(/very.*loud/)
})

test('a wrong secret is named, and not shown', () => {
  const message = refusal(KEY, 'kye_hunter2')
  expect(message, 'Say which variable is wrong').toContain('THING')
  expect(message, 'A mistyped key is still most of a key').not.toContain('hunter2')
})

test('secrets in a list are not shown either', () => {
  const message = refusal(list(KEY), 'key_swordfish, kye_hunter2')
  expect(message, 'Say which variable is wrong').toContain('THING')
  const why = 'These keys are now in the log. Does a list know that its items are secret?'
  expect(message, why).not.toMatch(/swordfish|hunter2/)
})
