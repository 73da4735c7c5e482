import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { batched } from '#attempt/batched.ts'
import { ConstraintError } from '../../chapters/48-batches/src/stores/store.ts'

/** A table of unique names. `during` runs in each call, and is given its items. */
function open(largest = 64, during = () => {}) {
  const table = { names: ['taken'], calls: [], running: 0, mostAtOnce: 0 }
  const save = batched(async (items) => {
    table.calls.push([...items])
    table.running += 1
    table.mostAtOnce = Math.max(table.mostAtOnce, table.running)
    await nextTurn()
    table.running -= 1
    const names = [...table.names, ...items]
    if (new Set(names).size < names.length) throw new ConstraintError('refused')
    await during(items)
    table.names = names
    return items.map((name) => `row of ${name}`)
  }, largest)
  const saveEach = (names) =>
    Promise.all(names.map((name) => save(name).catch((error) => error.message)))
  return { table, saveEach }
}

test('items share a call, and each caller gets its own result', async () => {
  const { table, saveEach } = open()
  expect(await saveEach(['a', 'b'])).toEqual(['row of a', 'row of b'])
  expect(table.calls, 'Give the second item time to join the first').toEqual([['a', 'b']])
  expect(await saveEach(['c']), 'It must start again after a rest').toEqual(['row of c'])
})

test('a batch has a limit, and batches take turns', async () => {
  const { table, saveEach } = open(2)
  await saveEach(['a', 'b', 'c', 'd', 'e'])
  expect(table.calls, 'largest is 2').toEqual([['a', 'b'], ['c', 'd'], ['e']])
  expect(table.mostAtOnce, 'Wait for one call before making the next').toBe(1)
})

test('items that come during a call share the next', async () => {
  const late = []
  const { table, saveEach } = open(64, async (items) => {
    if (items[0] !== 'a') return
    for (const name of ['b', 'c']) {
      late.push(saveEach([name]))
      await nextTurn()
      await nextTurn()
    }
  })
  await saveEach(['a'])
  await Promise.all(late)
  const why = 'b and c came in different turns, but both while a was being saved'
  expect(table.calls, why).toEqual([['a'], ['b', 'c']])
})

test('only the bad items fail, and of two that clash the first wins', async () => {
  const { table, saveEach } = open()
  const answers = await saveEach(['a', 'taken', 'b', 'a', 'c'])
  const why = 'What would each have got if they had been saved one by one?'
  expect(answers, why).toEqual(['row of a', 'refused', 'row of b', 'refused', 'row of c'])
  expect(table.names, 'Keep the order').toEqual(['taken', 'a', 'b', 'c'])
  expect(table.mostAtOnce, 'Second tries must take turns too').toBe(1)
})

test('one bad item among 64 costs at most 13 calls', async () => {
  for (const place of [0, 37, 63]) {
    const { table, saveEach } = open()
    const names = Array.from({ length: 64 }, (_, n) => `user ${n}`).with(place, 'taken')
    expect((await saveEach(names)).indexOf('refused')).toBe(place)
    const why = 'How many good items can one call clear of suspicion?'
    expect(table.calls.length, why).toBeLessThanOrEqual(13)
  }
})

function failOn(name) {
  return (items) => {
    if (items.includes(name)) throw new Error('cut off')
  }
}

test('any other error fails its own call, which is not repeated', async () => {
  const { table, saveEach } = open(2, failOn('a'))
  const answers = await saveEach(['a', 'b', 'c'])
  const why = 'a and b shared the call that failed, and may have been stored'
  expect(answers, why).toEqual(['cut off', 'cut off', 'row of c'])
  expect(table.calls, why).toEqual([['a', 'b'], ['c']])
})

test('such an error during a second try fails only those who were in it', async () => {
  const { table, saveEach } = open(64, failOn('a'))
  const names = ['a', 'b', 'taken', 'c']
  const answers = await saveEach(names)
  const failed = table.calls.find((it) => it.includes('a') && !it.includes('taken'))
  const expected = names.map((name) => {
    if (failed?.includes(name)) return 'cut off'
    return name === 'taken' ? 'refused' : `row of ${name}`
  })
  expect(answers, `The call that was cut off held only: ${failed}`).toEqual(expected)
})
