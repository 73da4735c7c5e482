import { setImmediate as turn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { restarter } from '#attempt/restarter.ts'

/** Pretend servers, which finish starting or stopping only when the test settles them. */
async function watching() {
  const seen = { running: [], started: [], errors: [], most: 0 }
  const waiting = []
  const wait = () => new Promise((resolve) => waiting.push(resolve))
  let saved = ''
  let alive = 0

  async function start() {
    const code = saved
    seen.started.push(code)
    seen.most = Math.max(seen.most, ++alive)
    await wait()
    if (code === 'broken') {
      alive--
      throw new Error('Unexpected token')
    }
    seen.running.push(code)
    async function stop() {
      await wait()
      seen.running = seen.running.filter((it) => it !== code)
      alive--
    }
    return { stop }
  }
  const watcher = restarter(start, (error) => seen.errors.push(error.message))

  function save(code) {
    saved = code
    watcher.changed()
  }
  async function settle(steps = 30) {
    await turn()
    for (let step = 0; step < steps && waiting.length > 0; step++) {
      waiting.shift()()
      await turn()
    }
  }
  save('first')
  await settle()
  return { seen, save, settle }
}

test('a save replaces the server', async () => {
  const { seen, save, settle } = await watching()
  save('second')
  await settle()
  expect(seen.running, 'Stop the old one, and start another').toEqual(['second'])
  expect(seen.started, 'One save needs one start').toEqual(['first', 'second'])
})

test('two quick saves never make two servers', async () => {
  const { seen, save, settle } = await watching()
  save('typed')
  save('formatted')
  await settle()
  expect(seen.most, 'What did the second save find to stop?').toBe(1)
  expect(seen.running, 'The last save must be running').toEqual(['formatted'])
})

test('saves made while a server starts cause one more restart', async () => {
  const { seen, save, settle } = await watching()
  save('second')
  await settle(1)
  for (const code of ['third', 'fourth', 'last']) save(code)
  await settle()
  expect(seen.most, 'A server that is starting counts too').toBe(1)
  expect(seen.running, 'The code had been read before these saves').toEqual(['last'])
  expect(seen.started, 'One restart covers them all').toEqual(['first', 'second', 'last'])
})

test('a failed start is reported, and waits for the next save', async () => {
  const { seen, save, settle } = await watching()
  save('broken')
  await settle()
  expect(seen.errors, 'Report it once, and do not retry').toEqual(['Unexpected token'])
  save('mended')
  await settle()
  expect(seen.running, 'A failure must not end the watching').toEqual(['mended'])
})

test('a save made during a start that fails is not lost', async () => {
  const { seen, save, settle } = await watching()
  save('broken')
  await settle(1)
  save('mended')
  await settle()
  expect(seen.most, 'Wait for the start to fail first').toBe(1)
  expect(seen.running, 'A newer save was waiting when it failed').toEqual(['mended'])
})
