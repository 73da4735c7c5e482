// A guest house's bookings, and the rules that they must meet.
import {
  type Database,
  field,
  model,
  ValidationError,
} from '../../../chapters/11-validation/src/index.ts'
import type { Fields } from '../../../chapters/11-validation/src/schema/fields.ts'
import type { Values } from '../../../chapters/11-validation/src/schema/row.ts'

const BEDS = { single: 1, double: 2, family: 5 }

export const bookings = model({
  name: field.string({ max: 40 }),
  arrive: field.date(),
  depart: field.date(),
  room: field.oneOf(['single', 'double', 'family']),
  guests: field.int({ min: 1, default: 2 }),
})

type GuestHouse = Database<{ bookings: typeof bookings }>
type Input = Map<string, unknown>

export async function createBooking(db: GuestHouse, input: Input): Promise<object> {
  check(input, false)
  return db.bookings.create(input)
}

export async function updateBooking(
  db: GuestHouse,
  id: number,
  input: Input,
): Promise<object> {
  const stored = await db.bookings.get(id)
  // As partial, because in an update a blank does not mean the default.
  check(new Map([...Object.entries(stored), ...input]), true)
  return db.bookings.update(id, input)
}

function check(booking: Input, partial: boolean): void {
  const errors = bookings.validate(booking, { partial }).errors ?? {}
  const { arrive, depart, room, guests } = bookings.fields

  const stay = valuesOf({ arrive, depart }, booking)
  // Dates written YYYY-MM-DD are in the same order as their text.
  if (stay && stay.depart <= stay.arrive) errors.depart = ['must be after arrive']

  const party = valuesOf({ room, guests }, booking)
  if (party && !errors.guests && party.guests > BEDS[party.room])
    errors.guests = ['will not fit in the room']

  if (Object.keys(errors).length > 0) throw new ValidationError(errors)
}

/** These fields' values as they would be stored, or undefined if any is not valid. */
function valuesOf<F extends Fields>(fields: F, booking: Input): Values<F> | undefined {
  const given = [...booking].filter(([name]) => Object.hasOwn(fields, name))
  const result = model(fields).validate(new Map(given))
  return result.valid ? result.values : undefined
}
