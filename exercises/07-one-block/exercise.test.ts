import { expect, test } from 'vitest'
import { renderBlock } from '#attempt/render-block.ts'

const FILES = {
  'base.html': `
    <title>{% block title %}Todos{% endblock %}</title>
    {% block main %}<main>{% block content %}{% endblock %}</main>{% endblock %}
    {% block footer %}{{visitors}} online{% endblock %}`,
  'team.html': `
    {% extends 'base.html' %}
    {% block title %}{{#team}}{{team}} · {% super %}{{/team}}{% endblock %}`,
  'todo.html': `
    {% extends 'team.html' %}
    {% block title %}{{name}} · {% super %}{% endblock %}
    {% block content %}<h1>{{name}}</h1>{% endblock %}`,
  'list.html': `
    {% extends 'base.html' %}
    {% block content %}
      {{#todos}}{% block row %}<li>{{> link.html}}</li>{% endblock %}{{/todos}}
    {% endblock %}`,
  'closed.html': `
    {% extends 'base.html' %}
    {% block main %}Back soon{% endblock %}
    {% block footer %}{% endblock %}`,
  'link.html': '<a>{{name}}</a>',
}
const render = (page, block, data) =>
  renderBlock((name) => FILES[name], page, block, data)

test('renders the block and nothing around it', () => {
  const why = 'Only what is between block and endblock, with its values escaped'
  expect(render('todo.html', 'content', { name: 'a<b' }), why).toBe('<h1>a&lt;b</h1>')
})

test('a block that the page leaves alone is inherited', () => {
  const why = 'todo.html has no footer of its own, but its grandparent has one'
  expect(render('todo.html', 'footer', { visitors: 3 }), why).toBe('3 online')
})

test('super reaches through every layout', () => {
  const title = render('todo.html', 'title', { name: 'Bake', team: 'Pastry' })
  const why =
    'Three templates each add to this block. They are at the top of this test file'
  expect(title, why).toBe('Bake · Pastry · Todos')
})

test('a block inside the block is the one that the page chose', () => {
  const why = 'main comes from base.html, but the content inside it from todo.html'
  expect(render('todo.html', 'main', { name: 'Bake' }), why).toBe(
    '<main><h1>Bake</h1></main>',
  )
})

test('an empty block is not a missing one', () => {
  const why = 'closed.html replaces the footer with nothing'
  expect(render('closed.html', 'footer'), why).toBe('')
})

test('the rest of the page is never rendered', () => {
  let reads = 0
  const data = {
    name: 'Bake',
    get visitors() {
      return ++reads
    },
  }
  render('todo.html', 'content', data)
  const why = "The footer's value was read. Pick the block out before you render"
  expect(reads, why).toBe(0)
})

test('a block inside a loop renders once, from the data that it is given', () => {
  const attempt = () => render('list.html', 'row', { name: 'Bake' })
  const why = 'There is no list of todos here, and the row needs none'
  expect(attempt, why).not.toThrow()
  expect(attempt(), why).toBe('<li><a>Bake</a></li>')
})

test('a block that the page does not show is an error that names it', () => {
  const typo = 'An empty string would hide the typo'
  expect(() => render('todo.html', 'contnet'), typo).toThrow(/contnet/)
  const replaced = 'closed.html replaces main, and content was inside main'
  expect(() => render('closed.html', 'content'), replaced).toThrow(/content/)
})
