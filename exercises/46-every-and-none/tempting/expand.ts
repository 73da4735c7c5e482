// Tempting, and wrong: merged into one object, a part replaces any other with its key.
import { isPlainObject } from '../../../chapters/46-subqueries/src/schema/kinds.ts'

export function expand(where: object): object {
  if (!isPlainObject(where)) throw new TypeError('A where must be an object')
  const parts = Object.entries(where).flatMap(([name, it]) => expandEntry(name, it))
  return Object.assign({}, ...parts)
}

function expandEntry(name: string, value: unknown): object[] {
  if (name === '$not') return [{ $not: expand(value as object) }]
  if ((name === '$and' || name === '$or') && Array.isArray(value)) {
    return [{ [name]: value.map(expand) }]
  }
  const tests = isPlainObject(value) ? Object.entries(value) : []
  // A plain value, or an empty test, which is the ORM's to refuse.
  if (tests.length === 0) return [{ [name]: value }]
  return tests.map(([op, operand]) => expandTest(name, op, operand as object))
}

function expandTest(name: string, op: string, operand: object): object {
  const has = (test: object) => ({ [name]: { has: test } })
  if (op === 'has') return has(expand(operand))
  if (op === 'none') return { $not: has(expand(operand)) }
  if (op === 'every') return { $not: has({ $not: expand(operand) }) }
  return { [name]: { [op]: operand } }
}
