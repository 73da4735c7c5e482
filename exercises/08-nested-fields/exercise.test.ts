import { expect, test } from 'vitest'
import { nest } from '#attempt/nest.ts'
import { App } from '../../chapters/08-forms/src/index.ts'
import { clientFor, form } from '../../chapters/checks/support/sockets.ts'

async function start() {
  const app = new App()
  app.post('/', async (request) => nest(await request.form()))
  const send = await clientFor(app)
  return async (body) => {
    const response = await send('/', form(body))
    return { status: response.status, data: await response.json() }
  }
}

async function expectRefusals(bodies, why) {
  const post = await start()
  for (const body of bodies) {
    const { status, data } = await post(body)
    expect(status, `${body}: ${why}`).toBe(400)
    const name = [...new URLSearchParams(body).keys()].at(-1)
    expect(data.message, 'Tell the sender which name was wrong').toContain(name)
  }
}

test('keys in brackets become objects', async () => {
  const post = await start()
  const { data } = await post('name=Ada&home[zip code]=75&home[geo][lat]=48.9')
  expect(data, 'Names that start alike share an object. Values stay text').toEqual({
    name: 'Ada',
    home: { 'zip code': '75', geo: { lat: '48.9' } },
  })
})

test('empty brackets make a list, even of one', async () => {
  const post = await start()
  const { data } = await post('tags[]=new&user[roles][]=cook&tags[]=vip')
  expect(data, 'Each value joins its list, in the order sent').toEqual({
    tags: ['new', 'vip'],
    user: { roles: ['cook'] },
  })
})

test('of a repeated name, the last value wins', async () => {
  const post = await start()
  const { data } = await post('todo[urgent]=false&todo[urgent]=true')
  const why = 'This is how a ticked box overrides its hidden input'
  expect(data, why).toEqual({ todo: { urgent: 'true' } })
})

test('digits are a key, not a place in a list', async () => {
  const post = await start()
  const { data } = await post('amounts[42]=2')
  const why = 'Otherwise the sender decides how long an array you make'
  expect(data, why).toEqual({ amounts: { 42: '2' } })
})

test('names that disagree are a 400, in either order', async () => {
  const pairs = [
    ['a=1', 'a[b]=2'],
    ['a=', 'a[b]=2'],
    ['a=1', 'a[]=2'],
    ['a[]=1', 'a[length]=0'],
    ['a[b]=1', 'a[b][c]=2'],
  ]
  const bodies = pairs.flatMap(([one, other]) => [`${one}&${other}`, `${other}&${one}`])
  await expectRefusals(bodies, 'one key is asked to hold two kinds of thing')
})

test('a name of any other shape is a 400', async () => {
  const bodies = ['a[b=1', 'a]=1', '[a]=1', 'a[b]c=1', 'a[][b]=1', 'a[[b]]=1', '=1']
  await expectRefusals(bodies, 'check the shape of the whole name before you split it')
})

test('five keys in brackets are allowed, and six are not', async () => {
  const post = await start()
  const { status } = await post('a[b][c][d][e][f][]=1')
  expect(status, 'Neither the first key nor the [] counts towards the five').toBe(200)
  await expectRefusals(['a[b][c][d][e][f][g]=1'], 'this is one key too deep')
})

test('__proto__ is a 400 wherever it comes', async () => {
  const bodies = ['__proto__=1', 'a[__proto__][]=1', 'a[__proto__][polluted]=1']
  await expectRefusals(bodies, 'this key leads out of your object').finally(
    () => delete Object.prototype.polluted,
  )
})

test('a form cannot change every object in the server', async () => {
  const post = await start()
  await post('constructor[prototype][polluted]=yes')
  const leaked = {}.polluted
  delete Object.prototype.polluted
  const why = 'After constructor[prototype][polluted]=yes, even {} has that property'
  expect(leaked, why).toBeUndefined()
})

test('a key that objects inherit is an ordinary key', async () => {
  const post = await start()
  const { data } = await post('car[constructor]=Lotus&toString[]=a&valueOf[b]=c')
  expect(JSON.stringify(data), 'What an object inherits was not sent earlier').toBe(
    '{"car":{"constructor":"Lotus"},"toString":["a"],"valueOf":{"b":"c"}}',
  )
})
