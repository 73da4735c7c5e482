// Reads a body such as { "user": { … } }, taking only the fields that a model names.
import { type HttpRequest, ValidationError } from '../../../src/index.ts'

type Result<Values> = { valid: true; values: Values } | { valid: false; errors: object }

export async function unwrap(
  request: HttpRequest<object>,
  wrapper: string,
  { fields }: { fields: object },
): Promise<Map<string, unknown>> {
  const inside = (await request.fields()).get(wrapper)
  if (typeof inside !== 'object' || inside === null || Array.isArray(inside)) {
    throw new ValidationError({ [wrapper]: ['must be an object'] })
  }
  // Clients send back all that they were given, so a name that we do not know is no error.
  return new Map(Object.entries(inside).filter(([name]) => Object.hasOwn(fields, name)))
}

export function valid<Values>(result: Result<Values>): Values {
  if (result.valid) return result.values
  throw new ValidationError({ ...result.errors })
}
