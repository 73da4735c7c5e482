import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createCounter } from '#attempt/counter.ts'

/** Writes wait until `finish` is called. Those whose numbers are in `failing` fail. */
function open(failing = []) {
  const stored = {}
  const writes = []
  let finish = () => {}
  const finished = new Promise((resolve) => {
    finish = resolve
  })
  const counter = createCounter(async (plays) => {
    const number = writes.push([...plays])
    await finished
    await nextTurn()
    if (failing.includes(number)) throw new Error('The disk is full')
    for (const [song, count] of plays) stored[song] = (stored[song] ?? 0) + count
  })
  const play = (...songs) => {
    for (const song of songs) counter.played(song)
  }
  /** Gives what was stored at the moment when the flush resolved, or its error. */
  const flush = () =>
    counter.flush().then(
      () => ({ ...stored }),
      (error) => error.message,
    )
  return { play, flush, finish, writes }
}

test('many plays share one write, and no plays need none', async () => {
  const { play, flush, finish, writes } = open()
  finish()
  await flush()
  play('hit', 'ballad', 'hit')
  expect(await flush()).toEqual({ hit: 2, ballad: 1 })
  await flush()
  const why = 'Only one of the three flushes had anything to add, and for two songs'
  expect(
    writes.map((write) => write.length),
    why,
  ).toEqual([2])
})

test('a song that is played during a write is paid for', async () => {
  const { play, flush, finish } = open()
  play('hit', 'hit')
  const first = flush()
  await nextTurn()
  play('hit', 'ballad')
  finish()
  await first
  const why = 'The third play of the hit was not in the first write. Where did it go?'
  expect(await flush(), why).toEqual({ hit: 3, ballad: 1 })
})

test('a slow write pays nobody twice', async () => {
  const { play, flush, finish } = open()
  const flushes = []
  for (let second = 0; second < 3; second += 1) {
    play('hit')
    flushes.push(flush())
    await nextTurn()
  }
  finish()
  await Promise.all(flushes)
  const why = 'The timer rang twice more during the first write. What did it find?'
  expect(await flush(), why).toEqual({ hit: 3 })
})

test('a failed write is reported, and loses nothing', async () => {
  const { play, flush, finish } = open([1])
  play('hit', 'hit')
  const first = flush()
  await nextTurn()
  play('hit')
  finish()
  expect(await first, 'The caller must hear of the failure').toBe('The disk is full')
  const why = 'Two plays were in the write that failed, and one came during it'
  expect(await flush(), why).toEqual({ hit: 3 })
})

test('the last flush does not resolve while plays are on their way', async () => {
  const { play, flush, finish } = open()
  play('hit')
  const timers = flush()
  await nextTurn()
  const last = flush()
  finish()
  const why = 'The server exits as soon as this resolves. Is the play stored by then?'
  expect(await last, why).toEqual({ hit: 1 })
  await timers
})

test('nor does it claim success for a write that failed', async () => {
  const { play, flush, finish } = open([1])
  play('hit')
  const timers = flush()
  await nextTurn()
  const last = flush()
  finish()
  const why = 'The write before it failed, so it must store the play itself, or reject'
  expect([{ hit: 1 }, 'The disk is full'], why).toContainEqual(await last)
  await timers
  expect(await flush(), 'In the end, the play is stored once').toEqual({ hit: 1 })
})
