import { expect, test } from 'vitest'
import { planUpgrade } from '#attempt/upgrade.ts'

const NOTHING = { write: [], remove: [], conflicts: [] }
const CONFLICT = { ...NOTHING, conflicts: ['page.html'] }
const writes = (text) => ({ ...NOTHING, write: [{ path: 'page.html', text }] })

/** The plan for one file. Null means that it is not there. */
function plan(original, latest, current) {
  const files = (text) => (text === null ? [] : [{ path: 'page.html', text }])
  return planUpgrade({
    original: files(original),
    latest: files(latest),
    current: files(current),
  })
}

test('a file that nobody changed is left alone', () => {
  expect(plan('old', 'old', 'old'), 'It is up to date already').toEqual(NOTHING)
})

test("Phyllo's edits, additions and deletions are passed on", () => {
  expect(plan('old', 'new', 'old'), 'Only Phyllo edited it').toEqual(writes('new'))
  expect(plan(null, 'new', null), 'Phyllo added it').toEqual(writes('new'))
  const why = 'Phyllo dropped it, so you will not meet it by going through latest'
  expect(plan('old', null, 'old'), why).toEqual({ ...NOTHING, remove: ['page.html'] })
})

test("the owner's edits and additions are kept", () => {
  expect(plan('old', 'old', 'mine'), 'Phyllo has nothing new to offer').toEqual(NOTHING)
  expect(plan(null, null, 'mine'), 'This file was never ours').toEqual(NOTHING)
})

test('a file that the owner deleted stays deleted', () => {
  const why = 'It is missing, but it is not new: it is in original'
  expect(plan('old', 'old', null), why).toEqual(NOTHING)
})

test('different changes to one file are a conflict', () => {
  expect(plan('old', 'new', 'mine'), 'Both edited it').toEqual(CONFLICT)
  expect(plan(null, 'new', 'mine'), 'Both added a file of this name').toEqual(CONFLICT)
  expect(plan('old', null, 'mine'), "Removing it loses the owner's work").toEqual(
    CONFLICT,
  )
  expect(plan('old', 'new', null), 'One edited it, one deleted it').toEqual(CONFLICT)
})

test('the same change on both sides leaves nothing to do', () => {
  const why = 'This is what a second run of the upgrade sees'
  expect(plan('old', 'new', 'new'), why).toEqual(NOTHING)
  expect(plan(null, 'new', 'new'), why).toEqual(NOTHING)
  expect(plan('old', null, null), why).toEqual(NOTHING)
})

test('an empty file is a file', () => {
  const why = "Like .gitkeep, it exists, although '' is falsy"
  expect(plan(null, '', null), why).toEqual(writes(''))
  expect(plan('old', '', 'old'), why).toEqual(writes(''))
  expect(plan(null, 'new', ''), why).toEqual(CONFLICT)
})

test('line endings are not a change', () => {
  const why = 'The owner only checked the app out on Windows'
  expect(plan('a\nb\n', 'c\n', 'a\r\nb\r\n'), why).toEqual(writes('c\n'))
  expect(plan('a\n', 'c\nd\n', 'c\r\nd\r\n'), why).toEqual(NOTHING)
})

test('each list is sorted by path', () => {
  const files = (paths, text) => [...paths].map((path) => ({ path, text }))
  const result = planUpgrade({
    original: files('fedcb', 'old'),
    latest: files('febag', 'new'),
    current: [...files('bdc', 'old'), ...files('fe', 'mine')],
  })
  expect(result, 'Match files by path, whatever order they come in').toEqual({
    write: files('abg', 'new'),
    remove: ['c', 'd'],
    conflicts: ['e', 'f'],
  })
})
