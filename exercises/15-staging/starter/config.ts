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

/** `envFile` is the text of the .env file. */
export function loadConfig(
  options: Partial<Config>,
  envFile: string,
  environment: Variables,
): Config {
  const base = { ...DEFAULTS, ...options }
  const variables = { ...parseEnvFile(envFile, '.env'), ...environment }
  return {
    maintenance: Boolean(variables.MAINTENANCE) || base.maintenance,
    sendEmail: Boolean(variables.SEND_EMAIL) || base.sendEmail,
    cacheSeconds: Number(variables.CACHE_SECONDS) || base.cacheSeconds,
    currency: variables.CURRENCY || base.currency,
  }
}
