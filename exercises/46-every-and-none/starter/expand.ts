// Adds `every` and `none` to a where, by rewriting them in terms the ORM knows.
import { isPlainObject } from '../../../chapters/46-subqueries/src/schema/kinds.ts'

export function expand(where: object): object {
  return where
}
