// Tempting, and wrong: ?? takes a blank variable for a value, and nothing checks a value.
import { parseEnvFile } from '../../../chapters/15-settings/src/base/env-file.ts'
import type { Variables } from '../../../chapters/15-settings/src/base/settings.ts'

const DEFAULTS = {
  maintenance: false,
  sendEmail: true,
  cacheSeconds: 60,
  currency: 'EUR',
}

export type Config = typeof DEFAULTS

/** `envFile` is the text of the .env file. */
export function loadConfig(
  options: Partial<Config>,
  envFile: string,
  environment: Variables,
): Config {
  const variables = { ...parseEnvFile(envFile, '.env'), ...environment }
  const { MAINTENANCE, SEND_EMAIL, CACHE_SECONDS, CURRENCY } = variables
  return {
    maintenance: toSwitch(MAINTENANCE) ?? options.maintenance ?? DEFAULTS.maintenance,
    sendEmail: toSwitch(SEND_EMAIL) ?? options.sendEmail ?? DEFAULTS.sendEmail,
    cacheSeconds: Number(CACHE_SECONDS ?? options.cacheSeconds ?? DEFAULTS.cacheSeconds),
    currency: CURRENCY ?? options.currency ?? DEFAULTS.currency,
  }
}

function toSwitch(text: string | undefined): boolean | undefined {
  return text === undefined ? undefined : text === 'true'
}
