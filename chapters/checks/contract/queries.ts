import { expect, test } from 'vitest'
import { field, model } from '#chapter/src/index.ts'
import { failure, open, pluck } from './open.ts'

const ROWS = [
  { title: 'Crème 100%', votes: 3, urgent: true, due: '2026-01-02' },
  { title: 'CRÈME_', votes: 1, urgent: false, due: null },
  { title: 'a ', votes: 3, urgent: false, due: '1980-06-17' },
  { title: 'a', votes: 0, urgent: true, due: null },
]

export function queries(store) {
  async function start(options) {
    const todos = model({
      title: field.string(),
      votes: field.int(),
      urgent: field.boolean(),
      due: field.date({ optional: true }),
    })
    const db = await open(store, { todos }, options)
    for (const row of ROWS) await db.todos.create(row)
    return db.todos
  }

  test('contains finds a piece that would be lower-cased differently alone', async () => {
    const todos = await start()
    await todos.update(1, { title: 'ΟΔΟΣΤΡΩΜΑ' })
    expect(await todos.count({ where: { title: { contains: 'ΟΔΟΣ' } } })).toBe(1)
  })

  test('each operator finds the rows that it should, nulls included', async () => {
    const todos = await start()
    const cases = [
      [{ title: 'a' }, [4]],
      [{ title: 'A' }, []],
      [{ votes: { gt: 0, lte: 1 } }, [2]],
      [{ votes: { gte: 3 }, urgent: false }, [3]],
      [{ due: { lt: '2000-01-01' } }, [3]],
      [{ due: null }, [2, 4]],
      [{ due: { ne: null } }, [1, 3]],
      [{ due: { ne: '1980-06-17' } }, [1, 2, 4]],
      [{ due: { in: ['1980-06-17', null] } }, [2, 3, 4]],
      [{ title: { in: ['a', "'"] }, urgent: { in: [true] } }, [4]],
      [{ votes: { in: [] } }, []],
      [{ title: { contains: 'crÈ' } }, [1, 2]],
      [{ title: { contains: '%' } }, [1]],
      [{ title: { contains: '_' } }, [2]],
      [{ $or: [{ votes: 0 }, { $and: [{ votes: 3 }, { urgent: true }] }] }, [1, 4]],
      [{ $or: [] }, []],
      [{ $not: { due: { gt: '2000-01-01' } } }, [2, 3, 4]],
      [{ created_at: { gt: new Date(0) } }, [1, 2, 3, 4]],
    ]
    for (const [where, ids] of cases) {
      expect(pluck(await todos.find({ where }), 'id'), JSON.stringify(where)).toEqual(ids)
      expect(await todos.count({ where })).toBe(ids.length)
    }
  })

  test('rows are sorted with null first, and ties in order of key', async () => {
    const todos = await start()
    const ids = async (options) => pluck(await todos.find(options), 'id')
    expect(await ids({ orderBy: '-votes' })).toEqual([1, 3, 2, 4])
    expect(await ids({ orderBy: ['due', '-id'] })).toEqual([4, 2, 3, 1])
    expect(await ids({ orderBy: '-due', limit: 2, offset: 1 })).toEqual([3, 2])
    expect(await ids({ orderBy: 'title', offset: 1 })).toEqual([1, 4, 3])
    expect(await ids({ limit: 0 })).toEqual([])
    expect(await todos.first({ orderBy: 'votes' })).toMatchObject({ id: 4 })
    expect(await todos.first({ where: { votes: 9 } })).toBeUndefined()
  })

  test('pages know their neighbours, and a bad number or size is a 400', async () => {
    const todos = await start({ pageSize: 3, maxPageSize: 4 })
    expect(await todos.page(1)).toMatchObject({ total: 4, pages: 2, prev: null, next: 2 })
    expect(await todos.page(2)).toMatchObject({ rows: [{ id: 4 }], prev: 1, next: null })
    expect(await todos.page(9)).toMatchObject({ rows: [], prev: 2, next: null })
    expect(await todos.page(1, { where: { votes: 9 } })).toMatchObject({
      total: 0,
      pages: 1,
    })
    for (const args of [[0], [1.5], [1e15], [1, { size: 5 }]]) {
      expect(await failure(todos.page(...args))).toMatchObject({ status: 400 })
    }
  })

  test('updating and deleting by filter count their rows', async () => {
    const todos = await start()
    expect(await todos.updateWhere({ votes: 3 }, { urgent: true })).toBe(2)
    expect(await todos.update(2, { title: 'b' })).toMatchObject({ title: 'b', votes: 1 })
    expect(await todos.deleteWhere({ urgent: true })).toBe(3)
    expect(pluck(await todos.find(), 'title')).toEqual(['b'])
    expect(await failure(todos.updateWhere({}, { votes: 'x' }))).toMatchObject({
      status: 422,
    })
    expect(await failure(todos.update(1, {}))).toMatchObject({ status: 404 })
  })

  test('a filter that makes no sense is an error, and deletes nothing', async () => {
    const todos = await start()
    const filters = [
      undefined,
      { title: undefined },
      { votes: {} },
      { titel: 'a' },
      { votes: { above: 1 } },
      { votes: { gt: undefined } },
      { votes: { gt: null } },
      { votes: { in: 1 } },
      { votes: { contains: 1 } },
      { $or: {} },
      { votes: '3' },
    ]
    for (const where of filters) {
      expect(await failure(todos.deleteWhere(where))).toBeInstanceOf(TypeError)
    }
    for (const options of [
      { orderBy: 'id; --' },
      { limit: '1; --' },
      { offset: -1 },
      { sort: 'id' },
    ]) {
      expect(await failure(todos.find(options))).toBeInstanceOf(TypeError)
    }
    expect(await failure(todos.delete({ gt: 0 }))).toBeInstanceOf(TypeError)
    expect(await todos.count()).toBe(4)
  })
}
