// How much we are willing to take from a client, and what we say past that.
import { HttpError } from './errors.ts'

export const LIMITS = {
  maxHeadBytes: 32 * 1024,
  maxBodyBytes: 25 * 1024 * 1024,
  maxFormFields: 10_000,
  maxJsonDepth: 100,
}

export type Limits = typeof LIMITS

export function overLimit(status: number, limits: Limits, name: keyof Limits): HttpError {
  return new HttpError(status, `The request is over the limit ${name}: ${limits[name]}`)
}
