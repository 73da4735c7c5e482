import { expect, test } from 'vitest'
import { App, Templates } from '#chapter/src/index.ts'
import { clientFor } from './support/sockets.ts'

const block = (name, text = '') => `{% block ${name} %}${text}{% endblock %}`
const base = `<${block('title', 'T')}|${block('body', `(${block('inner', 'I')})`)}>`
const templatesOf = (sources) => new Templates((name) => ({ base, ...sources })[name])
const render = (page, data = {}, others = {}) =>
  templatesOf({ page, ...others }).render('page', data)
const CHILD = "{% extends 'base' %}\n"

test.each([
  ['keeps the defaults', '', '<T|(I)>'],
  ['replaces a block', block('title', '{{a}}'), '<&lt;|(I)>'],
  ['empties a block', block('body'), '<T|>'],
  ['replaces only a nested block', block('inner', 'x'), '<T|(x)>'],
  [
    "asks for the parent's content",
    block('title', 'x{% super %}{% super %}'),
    '<xTT|(I)>',
  ],
  [
    'overrides inside super',
    block('body', '{% super %}!') + block('inner', 'x'),
    '<T|(x)!>',
  ],
  [
    'may have comments',
    '{{! {% block no %} }}\n{%block title%}x{%endblock title%}',
    '<x|(I)>',
  ],
])('a child %s', (_, blocks, expected) => {
  expect(render(CHILD + blocks, { a: '<' })).toBe(expected)
})

test('several levels: the youngest wins, and super climbs one at a time', () => {
  const middle = CHILD + block('title', 'M{% super %}') + block('body', block('new', 'N'))
  const page = `{% extends "middle" %}${block('title', 'P{% super %}')}${block('new', 'x')}`
  expect(render(page, {}, { middle })).toBe('<PMT|x>')
})

test('a block sees the data of the place where the parent put it', () => {
  const list = `{{#rows}}${block('row')}{{/rows}}`
  const page = `{% extends 'list' %}${block('row', '{{.}};')}`
  expect(render(page, { rows: [1, 2] }, { list })).toBe('1;2;')
})

test('parents and partials are relative to the file that names them', () => {
  const templates = templatesOf({
    'a/page': `{% extends 'base' %}${block('title', '{{> part}}')}`,
    'a/base': `{% extends '../b/base' %}`,
    'b/base': `${block('title')}{{> part}}`,
    'a/part': 'A',
    'b/part': 'B',
  })
  expect(templates.render('a/page')).toBe('AB')
})

test('two children of one base leave each other alone', () => {
  const templates = templatesOf({
    a: CHILD + block('title', 'a'),
    b: CHILD + block('body', 'b'),
  })
  const pages = ['a', 'b', 'base', 'a'].map((name) => templates.render(name))
  expect(pages).toEqual(['<a|(I)>', '<T|b>', '<T|(I)>', '<a|(I)>'])
})

test('a tag alone on its line leaves no blank line', () => {
  expect(render('a\n  {% block x %}\nb\n  {% endblock %}\nc')).toBe('a\nb\nc')
})

test('data is never parsed as a template', () => {
  const text = '{% block body %}{{secret}}{% endblock %}{{> base}}$&'
  expect(render(CHILD + block('title', '{{{text}}}'), { text, secret: 1 })).toBe(
    `<${text}|(I)>`,
  )
})

test.each([
  ["{% extends 'other' %}", /page -> other -> page.*Remove/],
  ["\n{% extends 'gone' %}", /^page:2: .*"gone"/],
  ["{% extends '../base' %}", /^page:1: .*outside/],
  [CHILD + CHILD, /^page:2: .*one parent/],
  [`{{#a}}${CHILD}{{/a}}`, /^page:1: Move extends/],
  [CHILD + block('titel'), /^page:2: .*"titel".*title, body, inner/],
  [
    `${CHILD}{% block title %}\n${block('body')}`,
    /^page:2: .*"title" needs an \{% endblock/,
  ],
  [`${CHILD}\n{% endblock %}`, /^page:3: .*no \{% block/],
  ['{% block a %}\n{% endblock b %}', /^page:2: Close block "a"/],
  ['{% block a %}\n{{#b}}\n{% endblock %}', /^page:2: .*\{\{\/b\}\}/],
  ['{{#b}}\n{% block a %}\n{{/b}}{% endblock %}', /^page:2: .*endblock/],
  [`${CHILD}\nlost`, /^page:3: Move this into a block/],
  [`${block('a')}\n${block('a')}`, /^page:2: .*twice/],
  ['{% super %}', /^page:1: .*inside a block/],
  [block('a', '{% super %}'), /^page:1: No parent/],
  [CHILD + block('title', '{{ super() }}'), /^page:2: .*\{% super %\}/],
  [CHILD + block('inner', block('body', '{% super %}')), /inside itself/],
  ['\n{% if x %}', /^page:2: \{% if x %\} is not/],
  [`${CHILD}{% block title %}{{a}\n{% endblock %}{{b}}`, /^page:2: .*\}\}/],
  ['{% block a }', /^page:1: .*%\}/],
  [`{{=< >=}}${block('a')}`, /^page:1: .*delimiters/],
])('the mistake in %j is explained', (page, message) => {
  expect(() => render(page, {}, { other: "{% extends 'page' %}" })).toThrow(message)
})

test("middleware adds data to that request's pages, and the handler's data wins", async () => {
  const app = new App({ templates: templatesOf({ page: '{{user}} {{title}}' }) })
  app.use((request, next) => {
    Object.assign(request.viewData, Object.fromEntries(request.query))
    return next()
  })
  const page = app.render('page', { title: 'mine' })
  app.get('/', () => page)
  app.onError(() => app.render('page', {}, { status: 404 }))
  const send = await clientFor(app)
  expect(await send.text('/?user=ada&title=theirs')).toBe('ada mine')
  expect(await send.text('/')).toBe(' mine')
  expect(await send.text('/gone?user=bo')).toBe('bo ')
})
