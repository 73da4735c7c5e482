// What to put in a required column that is brought back after its values have gone.
import type { Kind } from '../schema/kinds.ts'

export const BLANKS: Record<Kind, unknown> = {
  string: '',
  int: 0,
  float: 0,
  boolean: false,
  date: '1970-01-01',
  datetime: '1970-01-01T00:00Z',
  uuid: '00000000-0000-0000-0000-000000000000',
  bytes: '',
  list: [],
  json: [],
}
