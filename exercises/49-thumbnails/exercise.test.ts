import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createCache } from '#attempt/cache.ts'

/** A key such as 'a4' makes 4 bytes. `use` gives the keys that had to be made. */
function open(maxBytes) {
  const made = []
  const cache = createCache(async (key) => {
    made.push(key)
    return new Uint8Array(Number(key.slice(1)))
  }, maxBytes)
  async function use(...keys) {
    for (const key of keys) expect(await cache.get(key)).toHaveLength(+key.slice(1))
    return made.splice(0)
  }
  return { cache, use }
}

/** Each `make` is a job that the test ends. A thumbnail's first byte is its version. */
function openSlow(maxBytes = 10) {
  const jobs = []
  const make = () =>
    new Promise((resolve, reject) => {
      const end = (version, size = 1) => resolve(new Uint8Array(size).fill(version))
      jobs.push({ end, fail: () => reject(new Error('broken')) })
    })
  const cache = createCache(make, maxBytes)
  const answers = []
  async function ask(key) {
    const index = answers.push('waiting') - 1
    cache.get(key).then(
      (bytes) => answers.splice(index, 1, bytes[0]),
      (error) => answers.splice(index, 1, error.message),
    )
    await nextTurn()
  }
  async function end(index, ...result) {
    expect(jobs.length, 'A get should have called make by now').toBeGreaterThan(index)
    if (result.length > 0) jobs[index].end(...result)
    else jobs[index].fail()
    await nextTurn()
  }
  return { cache, jobs, answers, ask, end, fail: (index) => end(index) }
}

test('what fits is made once', async () => {
  const { use } = open(10)
  const why = '4 and 6 bytes fit in 10 exactly'
  expect(await use('a4', 'b6', 'a4', 'b6'), why).toEqual(['a4', 'b6'])
})

test('the longest unused makes way', async () => {
  const { use } = open(10)
  await use('a4', 'b4', 'a4', 'c4')
  const why = 'a4 was made before b4, but has been used since'
  expect(await use('a4', 'c4', 'b4'), why).toEqual(['b4'])
})

test('a large thumbnail may push out several', async () => {
  const { use } = open(10)
  await use('a3', 'b3', 'c3', 'd7')
  const why = 'To fit 7 bytes, two had to go, and the third could stay'
  expect(await use('c3', 'd7', 'b3'), why).toEqual(['b3'])
})

test('one that can never fit pushes nothing out', async () => {
  const { use } = open(10)
  await use('a4', 'b11')
  expect(await use('a4', 'b11'), 'Keep a4, and not b11').toEqual(['b11'])
})

test('forgetting a thumbnail frees its room', async () => {
  const { cache, use } = open(10)
  await use('a5', 'b5')
  cache.forget('b5')
  cache.forget('never seen')
  const why = 'b5 must be made again, and fits without pushing a5 out'
  expect(await use('b5', 'a5'), why).toEqual(['b5'])
})

test('gets share work, even while the cache fills up', async () => {
  const { jobs, answers, ask, end } = openSlow()
  for (const key of ['cat', 'cat', 'dog', 'owl']) await ask(key)
  expect(jobs.length, 'One job for each key, all under way at once').toBe(3)
  await end(1, 2, 10)
  await end(2, 3, 10)
  await ask('cat')
  await end(0, 1)
  const why = 'The cat was still being made, so the last get should have joined in'
  expect(answers, why).toEqual([1, 1, 2, 3, 1])
})

test('a failure is shared, and is not kept', async () => {
  const { answers, ask, end, fail } = openSlow()
  await ask('cat')
  await ask('cat')
  await fail(0)
  await ask('cat')
  await end(1, 1)
  expect(answers, 'Two share the error, and the third tries again').toEqual([
    'broken',
    'broken',
    1,
  ])
})

test('work that was forgotten does not replace newer work', async () => {
  const { cache, answers, ask, end } = openSlow()
  await ask('cat')
  cache.forget('cat')
  await ask('cat')
  await end(1, 2)
  await end(0, 1)
  await ask('cat')
  const why = 'Version 1 finished last, but it was made from the old photo'
  expect(answers, why).toEqual([1, 2, 2])
})

test('nor does it disturb newer work that is still under way', async () => {
  for (const fails of [false, true]) {
    const { cache, answers, ask, end, fail } = openSlow()
    await ask('cat')
    cache.forget('cat')
    await ask('cat')
    await (fails ? fail(0) : end(0, 1))
    await ask('cat')
    await end(1, 2)
    const why =
      'The third get should share version 2. What did the old job do as it ended?'
    expect(answers.slice(1), why).toEqual([2, 2])
  }
})

test('a thumbnail of exactly maxBytes is kept', async () => {
  const why = 'It is not larger than maxBytes, so it should be made only once'
  expect(await open(10).use('a10', 'a10'), why).toEqual(['a10'])
})
