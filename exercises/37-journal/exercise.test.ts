import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { openJournal } from '#attempt/journal.ts'

function fileWith(contents) {
  const folder = mkdtempSync(join(tmpdir(), 'phyllo-journal-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const path = join(folder, 'todos.jsonl')
  if (contents !== undefined) writeFileSync(path, contents)
  return path
}

/** The entries, or else the message of the error. */
function replay(path) {
  try {
    return openJournal(path).entries
  } catch (error) {
    return error.message
  }
}

test('a missing file and an empty one hold nothing', () => {
  expect(replay(fileWith(undefined)), 'This is the first start').toEqual([])
  expect(replay(fileWith('')), 'No lines is not one bad line').toEqual([])
})

test('what is appended is there at the next start', () => {
  const path = fileWith(undefined)
  const entries = [{ add: 'two\nlines' }, null, 0]
  const journal = openJournal(path)
  for (const entry of entries) journal.append(entry)
  expect(replay(path), 'Any JSON value is an entry, even null').toEqual(entries)
})

test('append adds a line, and leaves the others alone', () => {
  const path = fileWith('{ "add": "Milk" }\n')
  const { ino } = statSync(path)
  openJournal(path).append(7)
  const why = 'A journal is added to, and never written afresh'
  expect(readFileSync(path, 'utf8'), why).toBe('{ "add": "Milk" }\n7\n')
  expect(statSync(path).ino, why).toBe(ino)
})

test('the last line may be cut off at any byte', () => {
  const last = Buffer.from('["ë🌱"]')
  for (let length = 1; length <= last.length; length++) {
    const path = fileWith(Buffer.concat([Buffer.from('1\n'), last.subarray(0, length)]))
    const why = `The crash came after ${length} bytes of ${last}, and before its newline`
    expect(replay(path), why).toEqual([1])
  }
})

test('an unfinished line does not count, even if it parses', () => {
  const why = 'That 12 was going to be 1250'
  expect(replay(fileWith('300\n12')), why).toEqual([300])
  expect(replay(fileWith('12')), why).toEqual([])
})

test('the journal goes on working after a crash', () => {
  const path = fileWith('"Call Zoë 🌱"\n"Buy mi')
  openJournal(path).append('Buy bread')
  const why = `The file now holds ${JSON.stringify(readFileSync(path, 'utf8'))}`
  expect(replay(path), why).toEqual(['Call Zoë 🌱', 'Buy bread'])
})

test.for([
  ['a broken line in the middle', '1\n{"add":\n3\n'],
  ['a broken last line that has its newline', '1\n{"add":\n'],
  ['an empty line', '1\n\n3\n'],
  ['a line that is not UTF-8', '1\n"Zo\xeb"\n3\n'],
  ['damage that comes before an unfinished line', '1\noops\n3\n{"ad'],
])('%s is refused', ([, text]) => {
  const path = fileWith(Buffer.from(text, 'latin1'))
  const open = () => openJournal(path)
  expect(open, 'No crash did this. Say which line is damaged').toThrow(/line 2\b/)
  expect(open, 'Say which file is damaged').toThrow(path)
  expect(readFileSync(path, 'latin1'), 'Leave a damaged file as it is').toBe(text)
})
