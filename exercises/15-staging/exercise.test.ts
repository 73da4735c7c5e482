import { expect, test } from 'vitest'
import { loadConfig } from '#attempt/config.ts'

const DEFAULTS = {
  maintenance: false,
  sendEmail: true,
  cacheSeconds: 60,
  currency: 'EUR',
}

test('each source overrides the ones below it', () => {
  const why = 'This worked before: keep it working'
  const config = loadConfig(
    { maintenance: true, cacheSeconds: 10, currency: 'GBP' },
    'CACHE_SECONDS=20\nCURRENCY=CHF',
    { CURRENCY: 'JPY', EDITOR: 'vi' },
  )
  expect(config, why).toEqual({
    ...DEFAULTS,
    maintenance: true,
    cacheSeconds: 20,
    currency: 'JPY',
  })
  expect(loadConfig({}, '', {}), 'With nothing set, the defaults stand').toEqual(DEFAULTS)
})

test('MAINTENANCE=false leaves the shop open', () => {
  const maintenance = (value) => loadConfig({}, '', { MAINTENANCE: value }).maintenance
  expect(maintenance('true'), 'MAINTENANCE=true closes it').toBe(true)
  expect(maintenance('false'), "What is the type of a variable's value?").toBe(false)
})

test('a switch that is on can be turned off', () => {
  const why = 'Staging would send real email to real customers'
  expect(loadConfig({}, 'SEND_EMAIL=false', {}).sendEmail, why).toBe(false)
  expect(loadConfig({ sendEmail: false }, '', {}).sendEmail, why).toBe(false)
  const config = loadConfig({}, 'SEND_EMAIL=true', { SEND_EMAIL: 'false' })
  expect(config.sendEmail, why).toBe(false)
})

test('CACHE_SECONDS=0 turns the cache off', () => {
  const why = 'Somebody chose 0. How does the code tell that from no choice at all?'
  expect(loadConfig({}, '', { CACHE_SECONDS: '0' }).cacheSeconds, why).toBe(0)
  expect(loadConfig({ cacheSeconds: 0 }, '', {}).cacheSeconds, why).toBe(0)
})

test('a flag that was not given leaves the default alone', () => {
  const flags = {}
  const options = { currency: flags.currency, sendEmail: flags.sendEmail }
  const why = 'No flags were given. What exactly is in the options?'
  expect(loadConfig(options, '', {}), why).toEqual(DEFAULTS)
})

test('a blank variable leaves the setting to the source below', () => {
  for (const blank of ['', '  ', undefined]) {
    const environment = { SEND_EMAIL: blank, CACHE_SECONDS: blank, CURRENCY: blank }
    const why = `The environment has ${JSON.stringify(blank)}, which says nothing`
    expect(loadConfig({}, '', environment), why).toEqual(DEFAULTS)
    const { currency } = loadConfig({}, 'CURRENCY=CHF', environment)
    expect(currency, `${why}, so .env is next`).toBe('CHF')
  }
  const { cacheSeconds } = loadConfig({ cacheSeconds: 10 }, 'CACHE_SECONDS=', {})
  expect(cacheSeconds, 'A blank in .env says nothing either').toBe(10)
})

test('spaces around a value do not count', () => {
  const environment = { MAINTENANCE: 'true ', CACHE_SECONDS: ' 5', CURRENCY: ' CHF ' }
  expect(loadConfig({}, '', environment), 'Nobody can see these in a dashboard').toEqual({
    ...DEFAULTS,
    maintenance: true,
    cacheSeconds: 5,
    currency: 'CHF',
  })
})

test('a value that makes no sense stops the shop', () => {
  for (const [name, value] of [
    ['MAINTENANCE', 'ture'],
    ['SEND_EMAIL', 'off'],
    ['CACHE_SECONDS', '1m'],
    ['CACHE_SECONDS', '-1'],
    ['CACHE_SECONDS', '1e3'],
    ['CURRENCY', 'EURO'],
    ['CURRENCY', 'eur'],
  ]) {
    const why = `${name}=${value} needs an error that names it, and not a guess`
    expect(() => loadConfig({}, '', { [name]: value }), why).toThrow(name)
    expect(() => loadConfig({}, `${name}=${value}`, {}), `In .env, ${why}`).toThrow(name)
  }
})
