import { expect, test, vi } from 'vitest'
import { fastRedirects, slowRedirects } from '#attempt/redirects.ts'
import { matchPattern } from '../../chapters/47-speed/src/routing/pattern.ts'

const RECALL = { from: '/kettles/{name}', to: '/recall?model={name}' }
const COPPER = { from: '/kettles/copper', to: '/products/1041' }

test('each kind of rule works alone', () => {
  const redirect = fastRedirects([{ from: '/about/', to: '/us' }, RECALL])
  expect(redirect('/about'), 'A trailing slash makes no difference').toBe('/us')
  expect(redirect('/about/'), 'A trailing slash makes no difference').toBe('/us')
  expect(redirect('/kettles/steel')).toBe('/recall?model=steel')
  expect(redirect('/toasters'), 'No rule fits').toBeUndefined()
})

test('the copper kettle is recalled', () => {
  const why = 'Both rules fit. Which would slowRedirects choose?'
  expect(fastRedirects([RECALL, COPPER])('/kettles/copper'), why).toBe(
    '/recall?model=copper',
  )
})

test('an exception to a general rule still works', () => {
  const why = 'This time the fixed rule is above the pattern'
  expect(fastRedirects([COPPER, RECALL])('/kettles/copper'), why).toBe('/products/1041')
})

test('an address may be listed twice', () => {
  const redirect = fastRedirects([COPPER, { from: '/kettles/copper/', to: '/old' }])
  const why = 'slowRedirects never gets as far as the second'
  expect(redirect('/kettles/copper'), why).toBe('/products/1041')
})

test('an address may have a percent sign in it', () => {
  const redirect = fastRedirects([{ from: '/50%-wool-50%-silk', to: '/blend' }])
  const why = "This is how request.path spells it, and the rule's pattern fits it"
  expect(redirect('/50%25-wool-50%25-silk'), why).toBe('/blend')
})

test('it stays fast', () => {
  const rules = Array.from({ length: 100 }, (_, n) => ({ from: `/${n}`, to: `/p/${n}` }))
  const match = vi.fn(matchPattern)
  const redirect = fastRedirects([RECALL, ...rules, COPPER], match)
  const why = 'Starting up should not try each fixed rule against the others'
  expect(match.mock.calls.length, why).toBeLessThan(1000)

  match.mockClear()
  for (const path of ['/0', '/99/', '/kettles/copper']) redirect(path)
  expect(match.mock.calls.length, 'Fixed rules fit these: look them up').toBe(0)
  redirect('/toasters')
  expect(match.mock.calls.length, 'Only one rule has parameters').toBeLessThan(2)
})

function ordersOf(items) {
  if (items.length === 0) return [[]]
  return items.flatMap((item, index) =>
    ordersOf(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  )
}

test('the two versions agree, whatever the order of the rules', () => {
  const froms = ['/a/1', '/a/{id:int}', '/{rest:path}', '/a/5%/']
  const paths = ['/', '/a', '/a/1', '/a/1/', '/a/2', '/a/5%25', '/a/5%25/', '/a/1/b']
  for (const order of ordersOf(froms)) {
    const rules = order.map((from, index) => ({ from, to: `/rule-${index + 1}` }))
    const [fast, slow] = [fastRedirects(rules), slowRedirects(rules)]
    for (const path of paths) {
      expect(fast(path), `${path}, with the rules ${order.join('  ')}`).toBe(slow(path))
    }
  }
})
