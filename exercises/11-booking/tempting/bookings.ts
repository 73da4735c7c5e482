// Tempting, and wrong: one bad field hides every broken rule until the next attempt.
import {
  type Database,
  field,
  model,
  ValidationError,
} from '../../../chapters/11-validation/src/index.ts'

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
  check(input)
  return db.bookings.create(input)
}

export async function updateBooking(
  db: GuestHouse,
  id: number,
  input: Input,
): Promise<object> {
  const stored = await db.bookings.get(id)
  check(new Map([...Object.entries(stored), ...input]))
  return db.bookings.update(id, input)
}

function check(booking: Input): void {
  const result = bookings.validate(booking)
  if (!result.valid) throw new ValidationError(result.errors)

  const { arrive, depart, room, guests } = result.values
  const errors: Record<string, string[]> = {}
  if (depart <= arrive) errors.depart = ['must be after arrive']
  if (guests > BEDS[room]) errors.guests = ['will not fit in the room']
  if (Object.keys(errors).length > 0) throw new ValidationError(errors)
}
