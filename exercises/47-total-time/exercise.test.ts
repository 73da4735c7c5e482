import { expect, test } from 'vitest'
import { totals } from '#attempt/totals.ts'

/** Takes stacks such as 'handle > render', and how many samples each had. */
function profileOf(stacks) {
  const nodes = []
  const samples = []
  function add(label) {
    const [functionName, url = ''] = label.split('@')
    const callFrame = { functionName, url, lineNumber: url ? 0 : -1 }
    nodes.push({ id: 10 * nodes.length + 1, callFrame })
    return nodes.at(-1)
  }
  const known = new Map([['', add('(root)')]])
  for (const [stack, count] of Object.entries(stacks)) {
    let path = ''
    for (const label of stack.split(' > ')) {
      const caller = known.get(path)
      path += `/${label}`
      if (known.has(path)) continue
      known.set(path, add(label))
      caller.children = [...(caller.children ?? []), known.get(path).id]
    }
    samples.push(...Array(count).fill(known.get(path).id))
  }
  return { nodes, samples }
}

const EXAMPLE = {
  handle: 1,
  'handle > render': 2,
  'handle > render > escape': 4,
  'handle > escape': 3,
}
const COSTS = [
  { name: 'handle', self: 1, total: 10 },
  { name: 'escape', self: 7, total: 7 },
  { name: 'render', self: 2, total: 6 },
]

test('a function is charged for what it calls, wherever it was called from', () => {
  const why = 'escape has two nodes and gets one row. The largest total comes first'
  expect(totals(profileOf(EXAMPLE)), why).toEqual(COSTS)
})

test('the nodes may come in any order', () => {
  const profile = profileOf(EXAMPLE)
  profile.nodes.reverse()
  expect(totals(profile), 'Only `children` says who called whom').toEqual(COSTS)
})

test('a function that was never seen running still has a total', () => {
  const costs = totals(profileOf({ 'page > query': 5, 'page > render': 2 }))
  const why = 'No sample names page, and yet all the time was spent on its orders'
  expect(costs[0], why).toEqual({ name: 'page', self: 0, total: 7 })
})

test('namesakes in different files are different functions', () => {
  const why = 'Tell functions apart by nameOf, and not by functionName'
  expect(totals(profileOf({ 'get@a.ts': 1, 'get@a.ts > get@b.ts': 2 })), why).toEqual([
    { name: 'get a.ts:1', self: 1, total: 3 },
    { name: 'get b.ts:1', self: 2, total: 2 },
  ])
})

test('the root, idleness and functions that cost nothing are left out', () => {
  const profile = profileOf({ '(idle)': 9, '(garbage collector)': 2, unseen: 0 })
  const why = 'Collecting garbage is work, so it stays. Waiting is not'
  expect(totals(profile), why).toEqual([
    { name: '(garbage collector)', self: 2, total: 2 },
  ])
  expect(totals(profileOf({})), 'A profile may have no samples').toEqual([])
})

test('a function that calls itself is counted once in each sample', () => {
  const profile = profileOf({ walk: 1, 'walk > walk': 2, 'walk > walk > walk': 3 })
  const why = 'There are only 6 samples, so nothing can be in more than 6'
  expect(totals(profile), why).toEqual([{ name: 'walk', self: 6, total: 6 }])
})

test('so is one that calls itself by way of another', () => {
  const profile = profileOf({
    chain: 1,
    'chain > layer > chain': 2,
    'chain > layer > chain > layer > chain > handler': 4,
    'chain > handler': 1,
  })
  const why = 'The earlier call may be anywhere on the stack, not only just above'
  expect(totals(profile), why).toEqual([
    { name: 'chain', self: 3, total: 8 },
    { name: 'layer', self: 0, total: 6 },
    { name: 'handler', self: 5, total: 5 },
  ])
})
