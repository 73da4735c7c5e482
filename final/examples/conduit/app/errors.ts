// Puts every error into the one shape that Conduit's clients expect.
import { HttpError, HttpResponse, ValidationError } from '../../../src/index.ts'

export function describeError(error: unknown): HttpResponse | undefined {
  if (!(error instanceof HttpError)) return undefined
  const body = error instanceof ValidationError ? sentences(error) : [error.message]
  // The API has one status for all bad input.
  const status = error.status === 400 ? 422 : error.status
  return HttpResponse.json({ errors: { body } }, { status, headers: error.headers })
}

function sentences({ errors }: ValidationError): string[] {
  return Object.entries(errors).flatMap(([name, all]) => all.map((it) => `${name} ${it}`))
}
