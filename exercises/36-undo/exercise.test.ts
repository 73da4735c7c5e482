import { inspect } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { World } from '#attempt/world.ts'

function worldOf(values) {
  const world = new World()
  for (const [key, value] of Object.entries(values)) world.set(key, value)
  return world
}

const contents = (world) =>
  Object.fromEntries(world.keys().map((key) => [key, world.get(key)]))

/** Attempts a move that takes these steps, and then throws. */
function failAfter(world, steps) {
  const move = () => {
    steps()
    throw new Error('not allowed')
  }
  expect(() => world.attempt(move), 'The error goes on to the caller').toThrow(
    'not allowed',
  )
}

test('a move that succeeds is kept, even if the next one fails', () => {
  const world = worldOf({ gold: 50 })
  const result = world.attempt(() => {
    world.set('gold', 40)
    return 'done'
  })
  expect(result, "attempt gives the move's result").toBe('done')
  failAfter(world, () => world.set('gold', 0))
  expect(world.get('gold'), 'Only the second move failed').toBe(40)
})

test('deleted keys come back, even with empty values', () => {
  const values = { gold: 0, name: '', horse: null, cursed: false }
  const world = worldOf(values)
  failAfter(world, () => {
    for (const key of world.keys()) world.delete(key)
  })
  expect(contents(world), "0, '', null and false are values too").toStrictEqual(values)
})

test('two tolls are both paid back', () => {
  const world = worldOf({ gold: 50 })
  failAfter(world, () => {
    world.set('gold', 40)
    world.set('gold', 30)
  })
  expect(world.get('gold'), 'The log has two entries for gold. Which one won?').toBe(50)
})

test('what was not there before is not there after', () => {
  const world = worldOf({ gold: 50 })
  failAfter(world, () => {
    world.set('dragon', 'tame')
    world.delete('ghost')
  })
  expect(world.keys(), 'A key that holds undefined is still a key').toEqual(['gold'])
})

test('a value that was fetched, changed and stored is put back', () => {
  const world = worldOf({ bag: { items: ['rope'] } })
  failAfter(world, () => {
    const bag = world.get('bag')
    bag.items.push('sword')
    world.set('bag', bag)
  })
  const why = 'At which line did the world first hold a sword? Did the log know?'
  expect(world.get('bag'), why).toEqual({ items: ['rope'] })
})

test('so is a value that the caller had kept hold of', () => {
  const bag = { items: ['rope'] }
  const world = worldOf({ bag })
  failAfter(world, () => {
    bag.items.push('sword')
    world.set('bag', bag)
  })
  const why =
    'This bag never came out of get. Who else has the object that set was given?'
  expect(world.get('bag'), why).toEqual({ items: ['rope'] })
})

test('an inner move that fails takes back only its own changes', () => {
  const world = worldOf({ wood: 5, iron: 5 })
  world.attempt(() => {
    world.set('wood', 4)
    failAfter(world, () => {
      world.set('wood', 0)
      world.set('iron', 0)
    })
  })
  const why = 'The outer move caught the error, and succeeded'
  expect(contents(world), why).toEqual({ wood: 4, iron: 5 })
})

test('an outer move that fails takes its inner moves with it', () => {
  const world = worldOf({ wood: 5, iron: 5, coal: 5, gold: 5 })
  failAfter(world, () => {
    world.set('wood', 4)
    world.attempt(() => world.set('iron', 4))
    failAfter(world, () => world.set('coal', 4))
    world.set('gold', 4)
  })
  const why =
    'The outer move needs the entries from before, during and after the inner ones'
  expect(contents(world), why).toEqual({ wood: 5, iron: 5, coal: 5, gold: 5 })
})

test('a move does not copy what it never touches', () => {
  const world = worldOf({ gold: 50, map: ['every hill and river'] })
  const spies = [vi.spyOn(globalThis, 'structuredClone'), vi.spyOn(JSON, 'stringify')]
  onTestFinished(() => vi.restoreAllMocks())
  failAfter(world, () => world.set('gold', 0))
  const copied = inspect(
    spies.map((spy) => spy.mock.calls),
    { depth: null },
  )
  expect(copied, 'A world is too big to copy for each move').not.toContain('every hill')
})
