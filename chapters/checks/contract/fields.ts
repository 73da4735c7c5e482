import { expect, onTestFinished, test, vi } from 'vitest'
import { field, model } from '#chapter/src/index.ts'
import { failure, open, pluck, reach } from './open.ts'

export function fields(store) {
  test('empty bytes survive a trip through JSON', async () => {
    const { files } = await open(store, {
      files: model({ data: field.bytes({ optional: true }) }),
    })
    const sent = JSON.stringify(await files.create({ data: new Uint8Array() }))
    expect((await files.save(JSON.parse(sent))).data).toEqual(new Uint8Array())
  })

  test('every kind of value comes back as it went in, in any time zone', async () => {
    vi.stubEnv('TZ', 'America/Sao_Paulo')
    onTestFinished(() => void vi.unstubAllEnvs())
    const values = {
      string: '🥐 "é" \\ \'\r\n',
      int: 2 ** 53 - 1,
      float: 0.1 + 0.2,
      boolean: false,
      date: '1980-06-17',
      datetime: new Date('1901-02-03T04:05:06.789Z'),
      uuid: '123e4567-e89b-12d3-a456-426614174000',
      bytes: Uint8Array.of(0, 255, 39),
      json: { b: [1, null, '\0'], a: 'true' },
    }
    const optional = { optional: true }
    const declared = Object.keys(values).map((kind) => [kind, field[kind](optional)])
    const things = model({
      ...Object.fromEntries(declared),
      list: field.list(field.string(), optional),
    })
    const db = await open(store, { things })

    const full = await db.things.create({ ...values, list: ['a,b', '"'] })
    expect(full).toMatchObject({ ...values, list: ['a,b', '"'] })
    const empty = await db.things.create({})
    expect(
      await db.things.update(empty.id, { json: '1', list: [], bytes: new Uint8Array() }),
    ).toMatchObject({ json: '1', list: [], bytes: new Uint8Array(), date: null })
    expect(await db.things.get(full.id)).toEqual(full)

    for (const kind of ['string', 'int', 'float', 'date', 'datetime', 'uuid']) {
      const where = { [kind]: { eq: values[kind], in: [values[kind]] } }
      expect(await db.things.count({ where }), kind).toBe(1)
    }
    expect(await db.things.count({ where: { uuid: values.uuid.toUpperCase() } })).toBe(1)
    expect(
      await db.things.update(full.id, JSON.parse(JSON.stringify(full))),
    ).toMatchObject(values)
    expect(await failure(db.things.find({ where: { list: { eq: [] } } }))).toBeInstanceOf(
      TypeError,
    )
    expect(await failure(db.things.find({ orderBy: 'json' }))).toBeInstanceOf(TypeError)
  })

  test('changing a row that you were given changes no other copy', async () => {
    const { notes } = await open(store, {
      notes: model({ tags: field.list(field.int(), { default: [] }) }),
    })
    ;(await notes.create({})).tags.push(1)
    ;(await notes.get(1)).tags.push(2)
    await notes.create({})
    expect(await notes.find()).toMatchObject([{ tags: [] }, { tags: [] }])
  })
}

export function keys(store) {
  test('a row may be nothing but its key, and a UUID key may be in either case', async () => {
    const db = await open(store, {
      turns: model({}, { timestamps: false }),
      things: model({ code: field.uuid({ key: true }) }),
    })
    expect(await db.turns.create({})).toEqual({ id: 1 })
    const code = '123E4567-E89B-12D3-A456-426614174000'
    await db.things.save({ code })
    expect((await db.things.save({ code })).code).toBe(code.toLowerCase())
  })

  test('a key is a serial number, a UUID or a declared field', async () => {
    const db = await open(store, {
      notes: model({ n: field.int() }),
      tokens: model({ token: field.uuidKey(), n: field.int() }),
      lands: model(
        { code: field.string({ key: true }), n: field.int() },
        { timestamps: false },
      ),
    })
    await db.notes.save({ id: 7, n: 1 })
    await db.notes.delete((await db.notes.create({ n: 2 })).id)
    expect((await db.notes.create({ id: 1, n: 3 })).id).toBe(9)

    const first = await db.tokens.create({ n: 1 })
    expect((await db.tokens.create(first)).token).not.toBe(first.token)
    expect(await db.tokens.get(first.token.toUpperCase())).toEqual(first)

    await db.lands.create({ code: 'pt', n: 1 })
    await db.lands.save({ code: 'PT', n: 2 })
    await db.lands.save({ code: 'pt', n: 3 })
    expect(await db.lands.update('pt', {})).toEqual({ code: 'pt', n: 3 })
    expect((await failure(db.lands.update('pt', { code: 'es' }))).errors).toEqual({
      code: ['cannot be changed'],
    })
    expect(await db.lands.find()).toEqual([
      { code: 'PT', n: 2 },
      { code: 'pt', n: 3 },
    ])
  })

  test('a model may use some of a table, but is told of columns that it lacks', async () => {
    const url = await (store.newFileUrl ?? store.newUrl)()
    async function using(fields, work, prefix = 'app_') {
      const db = await reach(url, { notes: model(fields) }, { prefix })
      return db
        .createTables()
        .then(() => work(db.notes))
        .finally(db.close)
    }
    const [a, b] = [field.int(), field.int({ optional: true })]
    await using({ a, b }, (notes) => notes.create({ a: 1, b: 2 }))
    expect(await using({ a }, (notes) => notes.update(1, { a: 3 }))).not.toHaveProperty(
      'b',
    )
    await using({ a }, (notes) => notes.create({ a: 4 }))
    expect(await using({ a, b }, (notes) => notes.find())).toMatchObject([
      { a: 3, b: 2 },
      { a: 4, b: null },
    ])
    await expect(using({ a, c: b, d: b }, () => {})).rejects.toThrow(
      /app_notes lacks c, d/,
    )
    expect(await using({ a }, (notes) => notes.count(), 'other_')).toBe(0)
  })
}

export function indexes(store) {
  test('a duplicate is a field error, even in a race or inside a transaction', async () => {
    const unique = field.string({ unique: true, optional: true })
    const db = await open(store, {
      users: model({
        name: unique,
        email: unique,
        age: field.int({ index: true, default: 1 }),
      }),
    })
    const twins = await Promise.all(
      [1, 2, 3].map(() => failure(db.users.create({ name: 'ada', email: 'a@' }))),
    )
    const taken = { name: ['is taken'], email: ['is taken'] }
    expect(pluck(twins, 'errors').filter(Boolean)).toEqual([taken, taken])

    const bo = await db.transaction(async (tx) => {
      expect(await failure(tx.users.create({ name: 'ada' }))).toMatchObject({
        status: 422,
      })
      await tx.users.create({ name: 'Ada' })
      return tx.users.create({ name: 'bo' })
    })
    expect(
      (await failure(db.users.update(bo.id, { name: 'bo', email: 'a@' }))).errors,
    ).toEqual({ email: ['is taken'] })
    expect(
      (await failure(db.users.updateWhere({ email: null }, { email: 'b@' }))).errors,
    ).toEqual({ email: ['is taken'] })
    expect(await db.users.count({ where: { email: null } })).toBe(2)
  })
}
