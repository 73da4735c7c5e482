// A guest house's bookings, and the rules that they must meet.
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
  return db.bookings.create(input)
}

export async function updateBooking(
  db: GuestHouse,
  id: number,
  input: Input,
): Promise<object> {
  return db.bookings.update(id, input)
}
