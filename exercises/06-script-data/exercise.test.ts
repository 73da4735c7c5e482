import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

/** Finds the end of the page's script by the rules of HTML's "script data" states. */
function findScript(page) {
  const text = page.replace(/^.*?<script[^>]*>/s, '')
  let state = 'plain'
  for (const match of text.matchAll(/<!(?=--)|-->|<\/?script(?=[\t\n\f\r />])/gi)) {
    const mark = match[0].toLowerCase()
    if (mark === '-->') state = 'plain'
    else if (mark === '<!' && state === 'plain') state = 'comment'
    else if (mark === '<script' && state === 'comment') state = 'nested'
    else if (mark === '</script' && state === 'nested') state = 'comment'
    else if (mark === '</script') {
      return { code: text.slice(0, match.index), after: text.slice(match.index) }
    }
  }
}

async function expectToArrive(fields, why) {
  const board = { title: 'Baking', todos: [], tags: {}, ...fields }
  const page = await (await clientFor(createApp(board))).text('/')
  const shown = (problem) => `${problem}\n\n${page}\n`

  const script = findScript(page)
  const endless = 'After <!-- and <script>, a browser skips your end tag'
  expect(script, shown(`The script never ends. ${endless}`)).toBeDefined()
  const early = 'The data ended the script early, and the rest of it is now HTML'
  expect(script.after.match(/<\/script/gi), shown(early)).toHaveLength(1)

  const window = {}
  const run = () => runInNewContext(script.code, { window })
  expect(run, shown('The script does not run. Nothing decodes it first')).not.toThrow()
  expect(JSON.stringify(window.board), shown(why)).toBe(JSON.stringify(board))
  return page
}

test('the script gets the board', async () => {
  const fields = { todos: ['Buy filo dough'], tags: { shopping: 1 } }
  await expectToArrive(fields, 'window.board must be the board itself, not its JSON')
})

test('punctuation arrives as it was written', async () => {
  const todos = [`"Ada's" <b> &amp;`, 'C:\\new\nline', '`$&` {{title}}', '\\u003c 🥐']
  await expectToArrive({ todos }, 'Escape only in ways that JavaScript will undo')
})

test('the heading is still escaped for HTML', async () => {
  const page = await expectToArrive({ title: 'Q&A <3' }, 'The script needs the title too')
  expect(page, 'The same text needs another escaping here').toContain('<h1>Q&amp;A &lt;3')
})

test('a todo cannot end the script', async () => {
  const todos = ['Explain </script>', 'and </SCRIPT >', 'and </script/>']
  await expectToArrive({ todos }, 'Disguise the tag, and do not remove it')
})

test('a todo cannot keep the script from ending', async () => {
  const todos = ['Comment out with <!--', 'Move the <script> down']
  await expectToArrive({ todos }, 'Disguise the text, and do not remove it')
})

test('a tag can have any name', async () => {
  const tags = Object.fromEntries(['</script>', '__proto__'].map((name) => [name, 1]))
  await expectToArrive({ tags }, 'An object literal and JSON.parse differ over one key')
})
