import { expect, test } from 'vitest'
import { renderThread } from '#attempt/thread.ts'

function render(comments) {
  const attempt = () => renderThread({ title: 'Filo or puff?', author: 'Ada', comments })
  const why = 'This thread has an end. Whose replies does the last comment show?'
  expect(attempt, why).not.toThrow()
  return attempt()
}

/** One line for each comment on the page, with a > for each level of reply. */
function outline(comments) {
  const lines = []
  let depth = 0
  for (const [tag, content] of render(comments).matchAll(/<\/li>|<li>(.*?)(?=<ul>)/gs)) {
    depth += tag === '</li>' ? -1 : 1
    if (tag === '</li>') continue
    const words = content.replace(/<\/?b>/g, '').replace(/\s+/g, ' ')
    lines.push('> '.repeat(depth - 1) + words.trim())
  }
  return lines
}

test("the designer's sample still renders", () => {
  const reply = { author: null, text: 'Puff <3', edited: false, replies: [] }
  const comments = [{ author: 'Grace', text: 'Filo', edited: true, replies: [reply] }]
  const why = 'This worked before: keep it working, with the same markup'
  expect(render(comments), why).toContain('<p>Posted by Ada</p>')
  expect(outline(comments), why).toEqual([
    'Grace: Filo (edited)',
    '> [deleted]: Puff &lt;3',
  ])
})

test('a thread ends where its replies do', () => {
  const replies = [
    { author: 'Linus', text: 'Agreed' },
    { author: 'Ada', text: 'Why?', replies: [{ author: 'Grace', text: 'Layers' }] },
  ]
  const why = 'Each comment shows once, under the one that it answers'
  expect(outline([{ author: 'Grace', text: 'Filo', replies }]), why).toEqual([
    'Grace: Filo',
    '> Linus: Agreed',
    '> Ada: Why?',
    '> > Grace: Layers',
  ])
})

test('nobody is quoted as saying what they did not', () => {
  const comments = [
    { text: 'Neither', replies: [] },
    { author: 'Grace', text: 'Filo', replies: [{ text: 'Wrong', replies: [] }] },
  ]
  const why = 'Two of these comments have no author. Where did those names come from?'
  expect(outline(comments), why).toEqual([
    '[deleted]: Neither',
    'Grace: Filo',
    '> [deleted]: Wrong',
  ])
})

test('only a comment that was edited says so', () => {
  const replies = [{ author: 'Linus', text: 'Agreed', replies: [] }]
  const comments = [{ author: 'Grace', text: 'Filo', edited: true, replies }]
  const why = 'Linus edited nothing. Which other fields can a comment leave out?'
  expect(outline(comments), why).toEqual(['Grace: Filo (edited)', '> Linus: Agreed'])
})

test('a long argument is shown to its end', () => {
  let comment = { text: 'Enough' }
  for (let depth = 0; depth < 20; depth++) {
    comment = { author: 'Grace', text: 'No', replies: [comment] }
  }
  const why = 'What is true of a reply is true of a reply to a reply'
  expect(outline([comment]).at(-1), why).toBe(`${'> '.repeat(20)}[deleted]: Enough`)
})
