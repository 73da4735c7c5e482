import { expect, test } from 'vitest'
import { runAlone } from '#attempt/lock.ts'

/** How many calls a process gets to make before it is held up, or killed. */
const STEPS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]

/** Pretend processes, which share a folder and move only when they are told to. */
function setUp() {
  const files = new Map()
  const alive = new Set()
  const billing = new Set()
  const history = []
  let lastPid = 0

  const calls = {
    isAlive: (pid) => alive.has(pid),
    read: (name) => files.get(name),
    write: (name, text) => void files.set(name, text),
    create: (name, text) => !files.has(name) && Boolean(files.set(name, text)),
    remove: (name) => void files.delete(name),
  }

  function spawn() {
    const pid = ++lastPid
    let allowed = 0
    let resume = begin
    let stopped = () => {}
    const stop = () =>
      new Promise((resolve) => {
        resume = resolve
        stopped()
      })

    const machine = { pid }
    for (const [name, call] of Object.entries(calls)) {
      machine[name] = async (...values) => {
        while (allowed === 0) await stop()
        allowed -= 1
        const result = call(...values)
        history.push(`${pid}: ${name}(${values.join(', ')}) ${result ?? ''}`)
        return result
      }
    }

    let ending = null
    async function job() {
      billing.add(pid)
      history.push(`${pid}: billing`)
      while (!ending) await stop()
      billing.delete(pid)
      await ending()
    }

    const self = {
      /** Goes on until it has made that many calls, is in the job, or has returned. */
      advance: (steps = 100) =>
        new Promise((resolve) => {
          allowed = steps
          stopped = resolve
          if ('outcome' in self) resolve()
          else resume()
        }),
      finish(how = () => {}) {
        ending = how
        return self.advance()
      },
      exit() {
        alive.delete(pid)
        billing.delete(pid)
        history.push(`${pid}: is gone`)
      },
    }
    async function begin() {
      self.outcome = await runAlone(machine, job).catch((error) => error.message)
      stopped()
    }
    alive.add(pid)
    return self
  }

  async function start(steps) {
    const started = spawn()
    await started.advance(steps)
    return started
  }

  function expectOneBilling(why) {
    if (billing.size === 1) return
    expect.fail(`${billing.size} processes are billing. ${why}\n${history.join('\n')}`)
  }
  return { start, expectOneBilling }
}

test('one process runs the job, and a latecomer does not', async () => {
  const { start, expectOneBilling } = setUp()
  const first = await start()
  expect((await start()).outcome, 'The first is still billing').toBe(false)
  expect((await start()).outcome, 'Being turned away must not unlock it').toBe(false)
  await first.finish()
  expect(first.outcome, 'It ran the job').toBe(true)
  await start()
  expectOneBilling('The first has finished, so the next may run.')
})

test('a job that throws does not keep the next one out', async () => {
  const { start, expectOneBilling } = setUp()
  const first = await start()
  await first.finish(() => Promise.reject(new Error('no printer')))
  expect(first.outcome, 'The error goes on to the caller').toBe('no printer')
  await start()
  expectOneBilling('The first is alive, but its job is over.')
})

test('the job runs on the night after a crash', async () => {
  const { start, expectOneBilling } = setUp()
  const killed = await start()
  killed.exit()
  await start()
  expectOneBilling('A process that is killed runs no finally.')
})

test.for([
  ['an ordinary night', false],
  ['the night after a crash', true],
])('on %s, one of two that start together runs', async ([, crashed]) => {
  for (const firstSteps of STEPS) {
    for (const secondSteps of STEPS) {
      const { start, expectOneBilling } = setUp()
      if (crashed) (await start()).exit()
      const both = [await start(firstSteps), await start(secondSteps)]
      for (const each of both) await each.advance()
      expectOneBilling('Did one act on something that was no longer true?')
    }
  }
})

test('an owner that finishes and exits is not mistaken for a crash', async () => {
  for (const steps of STEPS) {
    const { start, expectOneBilling } = setUp()
    const first = await start()
    const slow = await start(steps)
    await first.finish()
    first.exit()
    await start()
    await slow.advance()
    expectOneBilling('Process 1 is gone, but whose file is it now?')
  }
})

test('a process may be killed at any step, even while it clears up', async () => {
  for (const firstSteps of STEPS) {
    for (const secondSteps of STEPS) {
      const { start, expectOneBilling } = setUp()
      for (const steps of [firstSteps, secondSteps]) (await start(steps)).exit()
      await start()
      expectOneBilling('What did the dead leave behind, and who clears it away?')
    }
  }
})
