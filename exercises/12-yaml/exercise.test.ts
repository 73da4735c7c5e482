import { expect, test } from 'vitest'
import { addYaml, toYaml } from '#attempt/yaml.ts'
import { App, negotiate } from '../../chapters/12-negotiation/src/index.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

const linesOf = (yaml) => yaml.trimEnd().split('\n')
const lines = (data) => linesOf(toYaml(data))

function expectQuoted(texts, reason) {
  for (const text of texts) {
    const quoted = JSON.stringify(text)
    expect(lines({ value: text }), `Without quotes, ${quoted} ${reason}`).toEqual([
      `value: ${quoted}`,
    ])
  }
}

test('words, numbers, booleans and null need no quotes', () => {
  const data = {
    title: 'Buy filo',
    next_step: 'nothing',
    kilos: 1.5,
    done: false,
    due: null,
  }
  expect(lines(data), 'One line for each key').toEqual([
    'title: Buy filo',
    'next_step: nothing',
    'kilos: 1.5',
    'done: false',
    'due: null',
  ])
})

test('lists and objects nest by two spaces', () => {
  const data = { todos: [{ id: 1, tags: ['shop'], by: { name: 'Ada' } }], grid: [[1, 2]] }
  expect(lines(data), 'An item starts on the line of its dash').toEqual([
    'todos:',
    '  - id: 1',
    '    tags:',
    '      - shop',
    '    by:',
    '      name: Ada',
    'grid:',
    '  - - 1',
    '    - 2',
  ])
})

test('empty lists and objects are written out', () => {
  const why = 'A key or a dash with nothing after it is null'
  expect(lines({ list: [], items: [{}] }), why).toEqual(['list: []', 'items:', '  - {}'])
})

test('the values are those that JSON would send', () => {
  const why = 'A Date becomes text, and undefined is left out. How do XML and CSV start?'
  expect(lines({ at: new Date(0), gone: undefined }), why).toEqual([
    'at: "1970-01-01T00:00:00.000Z"',
  ])
})

test('a string that looks like a boolean or null stays a string', () => {
  const texts = ['no', 'NO', 'Yes', 'on', 'off', 'true', 'False', 'null', '~', '']
  expectQuoted(texts, 'is not read as text')
})

test('a string that looks like a number or a date stays a string', () => {
  const texts = ['1.0', '007', '-3', '0x1F', '12:30', '2030-05-01', '1_000', '.inf']
  expectQuoted(texts, 'changes type. Is it easier to say which strings are safe?')
})

test('punctuation in a string is not taken for YAML', () => {
  const texts = ['a: b', 'Note:', 'flat #2', '- item', '[draft]', '{x}', '*bold*', '&co']
  expectQuoted([...texts, '@ada', '!', '> quote', "'tis", '"hi"'], 'is read as syntax')
})

test('spaces and line breaks survive', () => {
  const texts = [' indented', 'trailing ', 'one\ntwo', 'end\n', 'x\nadmin: true']
  expectQuoted(texts, 'does not come back the same')
})

test('keys and list items follow the same rules', () => {
  const why = 'YAML guesses the type of a key too'
  expect(lines({ on: ['off'], 'a: b': 1 }), why).toEqual([
    '"on":',
    '  - "off"',
    '"a: b": 1',
  ])
})

test('a client can ask by suffix or by Accept', async () => {
  const app = new App()
  addYaml(app)
  app.get('/countries{.format}', (request) => negotiate(request, ['SE', 'NO']))
  const send = await clientFor(app)
  const bySuffix = await send('/countries.yaml')
  const byAccept = await send('/countries', { headers: { accept: 'application/yaml' } })
  for (const response of [bySuffix, byAccept]) {
    const type = response.headers.get('content-type')
    expect(type, 'Register the format with app.format').toMatch(/^application\/yaml/)
    expect(linesOf(await response.text()), 'Send the whole envelope').toEqual([
      'message: ""',
      'http_status: 200',
      'prev: null',
      'next: null',
      'data:',
      '  - SE',
      '  - "NO"',
    ])
  }
})
