import { expect, onTestFinished, test } from 'vitest'
import { bookings, createBooking, updateBooking } from '#attempt/bookings.ts'
import { connect, ValidationError } from '../../chapters/11-validation/src/index.ts'

const GOOD = { name: 'Ada', arrive: '2030-05-01', depart: '2030-05-08', room: 'double' }
const TOO_SHORT = { depart: ['must be after arrive'] }
const TOO_MANY = { guests: ['will not fit in the room'] }

async function start() {
  const db = await connect('sqlite::memory:', { bookings })
  onTestFinished(() => db.close())
  await db.createTables()
  return {
    db,
    create: (changes) => outcomeOf(createBooking(db, fields({ ...GOOD, ...changes }))),
    update: (changes) => outcomeOf(updateBooking(db, 1, fields(changes))),
  }
}

const fields = (values) => new Map(Object.entries(values))

/** The booking that was saved, or else the errors. */
function outcomeOf(saving) {
  return saving.catch((error) => {
    expect(error, 'Only a ValidationError becomes a 422').toBeInstanceOf(ValidationError)
    return { errors: error.errors }
  })
}

test('a good booking is saved', async () => {
  const { create } = await start()
  const why = 'Two guests just fit in a double room'
  expect(await create(), why).toMatchObject({ ...GOOD, id: 1, guests: 2 })
})

test('a stay must last at least one night', async () => {
  const { db, create } = await start()
  for (const depart of ['2030-04-30', '2030-05-01']) {
    const why = `${depart} is not later than ${GOOD.arrive}`
    expect((await create({ depart })).errors, why).toEqual(TOO_SHORT)
  }
  expect(await db.bookings.find(), 'Check before you save').toEqual([])
})

test('the rules see converted values and defaults', async () => {
  const { create } = await start()
  const crowd = await create({ room: 'family', guests: '10' })
  expect(crowd.errors, 'Ten guests need more than five beds').toEqual(TOO_MANY)
  const unsaid = await create({ room: 'single' })
  expect(unsaid.errors, 'guests was not sent, so it is 2').toEqual(TOO_MANY)
  const padded = await create({ arrive: ' 2030-06-01' })
  expect(padded.errors, 'The model trims a date. Compare that one').toEqual(TOO_SHORT)
})

test('every error comes in the same reply', async () => {
  const { create } = await start()
  const reply = await create({
    name: '',
    depart: '2030-04-01',
    room: 'single',
    pet: 'cat',
  })
  const why = 'A missing name is no reason to keep quiet about the dates or the beds'
  expect(reply.errors, why).toEqual({
    name: ['is required'],
    pet: ['is not a known field'],
    ...TOO_SHORT,
    ...TOO_MANY,
  })
})

test('a rule is silent when one of its own fields is not valid', async () => {
  const { create } = await start()
  const { errors } = await create({ arrive: 'soon', guests: '3' })
  expect(errors, 'Skip the rule about dates, and only that rule').toEqual({
    arrive: ['must be a real date, written YYYY-MM-DD'],
    ...TOO_MANY,
  })
})

test('an update is judged with the values that it leaves alone', async () => {
  const { db, create, update } = await start()
  await create()
  const late = await update({ arrive: '2030-05-09' })
  expect(late.errors, 'The stored departure is on the 8th').toEqual(TOO_SHORT)
  const small = await update({ room: 'single' })
  expect(small.errors, 'The stored booking is for two').toEqual(TOO_MANY)
  expect(await db.bookings.get(1), 'A refused update saves nothing').toMatchObject(GOOD)
})

test('an update may move both dates past the old ones', async () => {
  const { create, update } = await start()
  await create({ room: 'single', guests: '1' })
  const june = { arrive: '2030-06-01', depart: '2030-06-03' }
  const why = 'Judge the changes together. A field that was not sent keeps its value'
  expect(await update(june), why).toMatchObject({ ...june, name: 'Ada', guests: 1 })
})

test('an update also reports everything at once', async () => {
  const { create, update } = await start()
  await create()
  const { errors } = await update({ arrive: '', depart: '2030-04-01', guests: '3' })
  const why =
    'The stored arrival must not stand in for one that was sent and is not valid'
  expect(errors, why).toEqual({ arrive: ['is required'], ...TOO_MANY })
})

test('a blank in an update is not taken for the default', async () => {
  const { create, update } = await start()
  await create({ room: 'single', guests: '1' })
  const why = 'Nobody asked for two guests. What would the table itself say?'
  expect((await update({ guests: '' })).errors, why).toEqual({ guests: ['is required'] })
})
