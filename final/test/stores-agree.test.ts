// For a long run: FUZZ=100 npm test stores-agree.
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { belongsTo, connect, field, hasMany, manyToMany, model } from '../src/index.ts'

const FUZZ = Number(process.env.FUZZ ?? 1)

const VALUES = {
  name: fc.constantFrom('a', 'A', 'a ', 'é', 'É', '%', 'ﬁ', '🥐', '10', '9'),
  size: fc.constantFrom(-1, 0, 2, 10, 2 ** 53 - 1),
  weight: fc.constantFrom(-0.5, 0.1, 2, 1e300),
  done: fc.boolean(),
  at: fc.constantFrom(new Date(-1), new Date(0), new Date(1e12)),
  owner_id: fc.integer({ min: 1, max: 4 }),
  keeper_id: fc.integer({ min: 1, max: 4 }),
}
const optional = true
const models = {
  users: model({
    things: hasMany('things', { foreignKey: 'owner_id' }),
    boss: belongsTo('users', { optional }),
    likes: manyToMany('things'),
  }),
  things: model({
    name: field.string({ optional, unique: true }),
    size: field.int({ default: 0 }),
    weight: field.float({ optional }),
    done: field.boolean({ optional }),
    at: field.datetime({ optional }),
    owner: belongsTo('users', { optional, onDelete: 'cascade' }),
    keeper: belongsTo('users', { optional, onDelete: 'restrict' }),
  }),
}

const key = fc.integer({ min: 1, max: 6 })
const values = fc.record(
  Object.fromEntries(Object.entries(VALUES).map(([name, it]) => [name, fc.option(it)])),
  { requiredKeys: [] },
)
const { where } = fc.letrec((tie) => ({
  where: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      ...Object.entries(VALUES).map(([name, value]) =>
        fc
          .oneof(
            fc.tuple(
              fc.constantFrom(
                'lt',
                'lte',
                'gt',
                'gte',
                name === 'name' ? 'contains' : 'eq',
              ),
              value,
            ),
            fc.tuple(fc.constantFrom('eq', 'ne'), fc.option(value)),
            fc.tuple(fc.constant('in'), fc.array(fc.option(value), { maxLength: 3 })),
          )
          .map(([op, operand]) => ({ [name]: { [op]: operand } })),
      ),
    ),
    fc.record({ $not: tie('where') }),
    fc.record({ $or: fc.array(tie('where'), { maxLength: 3 }) }),
    fc.record({ $and: fc.array(tie('where'), { maxLength: 2 }) }),
  ),
}))
const orderBy = fc.array(
  fc.constantFrom(...Object.keys(VALUES).flatMap((name) => [name, `-${name}`])),
  { maxLength: 2 },
)
const call = (table, method, ...args) =>
  fc.tuple(fc.constant(table), fc.constant(method), ...args)

const simple = fc.oneof(
  { arbitrary: call('things', 'create', values), weight: 4 },
  call(
    'things',
    'save',
    fc.tuple(key, values).map(([id, rest]) => ({ id, ...rest })),
  ),
  call('things', 'update', key, values),
  call('things', 'updateWhere', where, values),
  call('things', 'deleteWhere', where),
  {
    arbitrary: call(
      'things',
      'find',
      fc.record(
        { where, orderBy, limit: fc.nat(6), offset: fc.nat(2) },
        { requiredKeys: [] },
      ),
    ),
    weight: 3,
  },
  call('things', 'count', fc.record({ where })),
  call(
    'users',
    'create',
    fc.record({ boss_id: fc.option(key), things: fc.array(values, { maxLength: 2 }) }),
  ),
  call('users', 'delete', key),
  call('users', 'link', key, fc.constant('likes'), key),
  call('users', 'unlink', key, fc.constant('likes'), key),
)
const operation = fc.oneof(
  { arbitrary: simple, weight: 6 },
  fc.record({ steps: fc.array(simple, { maxLength: 4 }), fails: fc.boolean() }),
)

async function perform(db, operation) {
  try {
    if (Array.isArray(operation)) {
      return await db[operation[0]][operation[1]](...operation.slice(2))
    }
    return await db.transaction(async (tx) => {
      const results = []
      for (const step of operation.steps) results.push(await perform(tx, step))
      return operation.fails ? Promise.reject({ status: 0, results }) : results
    })
  } catch (error) {
    if (error.status === undefined) throw error
    return { ...error }
  }
}

async function history(url, operations) {
  const db = await connect(url, models)
  await db.createTables()
  for (let count = 0; count < 3; count++) await db.users.create({})
  const results = []
  for (const step of operations) results.push(await perform(db, step))
  results.push(
    await db.things.find(),
    await db.users.find({ include: { things: true, likes: true } }),
  )
  await db.close()
  return results
}

test(
  'any series of operations has the same results on SQLite and on JSON',
  async () => {
    vi.useFakeTimers({ toFake: ['Date'] })
    onTestFinished(() => void vi.useRealTimers())
    const agree = fc.asyncProperty(
      fc.array(operation, { minLength: 15, maxLength: 40 }),
      async (operations) => {
        expect(await history('json::memory:', operations)).toEqual(
          await history('sqlite::memory:', operations),
        )
      },
    )
    await fc.assert(agree, { seed: FUZZ, numRuns: 40 * FUZZ })
  },
  60_000 * FUZZ,
)
