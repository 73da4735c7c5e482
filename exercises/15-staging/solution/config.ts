// Gathers the shop's configuration from its code, its .env file and the environment.
import { parseEnvFile } from '../../../chapters/15-settings/src/base/env-file.ts'
import type { Variables } from '../../../chapters/15-settings/src/base/settings.ts'

const DEFAULTS = {
  maintenance: false,
  sendEmail: true,
  cacheSeconds: 60,
  currency: 'EUR',
}

export type Config = typeof DEFAULTS

interface Form<Value> {
  expected: string
  pattern: RegExp
  convert(text: string): Value
}

const SWITCH: Form<boolean> = {
  expected: 'true or false',
  pattern: /^(true|false)$/,
  convert: (text) => text === 'true',
}
const NUMBER = { expected: 'a whole number', pattern: /^\d+$/, convert: Number }
const CURRENCY = {
  expected: 'a code such as EUR',
  pattern: /^[A-Z]{3}$/,
  convert: String,
}

/** `envFile` is the text of the .env file. */
export function loadConfig(
  options: Partial<Config>,
  envFile: string,
  environment: Variables,
): Config {
  return {
    ...DEFAULTS,
    ...withoutGaps(options),
    ...fromVariables(parseEnvFile(envFile, '.env'), ' in .env'),
    ...fromVariables(environment),
  }
}

/** `place` is added to a variable's name in errors. */
function fromVariables(variables: Variables, place = ''): Partial<Config> {
  function read<Value>(name: string, form: Form<Value>): Value | undefined {
    const text = variables[name]?.trim()
    if (!text) return undefined
    if (form.pattern.test(text)) return form.convert(text)
    throw new Error(
      `${name}${place} must be ${form.expected}, not ${JSON.stringify(text)}.`,
    )
  }

  return withoutGaps({
    maintenance: read('MAINTENANCE', SWITCH),
    sendEmail: read('SEND_EMAIL', SWITCH),
    cacheSeconds: read('CACHE_SECONDS', NUMBER),
    currency: read('CURRENCY', CURRENCY),
  })
}

/** A spread copies a key even if its value is undefined, so such keys have to go. */
function withoutGaps(source: Partial<Config>): Partial<Config> {
  return Object.fromEntries(
    Object.entries(source).filter(([, value]) => value !== undefined),
  )
}
