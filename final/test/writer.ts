// Writes from eight tasks until it is killed, and prints each write that is acknowledged.
import { writeSync } from 'node:fs'
import { connect, field, model } from '../src/index.ts'

export const models = { notes: model({ word: field.string(), padding: field.string() }) }

if (process.argv[2] === 'write') {
  const db = await connect(process.argv[3], models)
  await db.createTables()
  const task = async (_, index) => {
    while (true) {
      const values = { word: crypto.randomUUID(), padding: 'x'.repeat(500) }
      // Half of them write a pair in a transaction, and half a note that shares a save.
      if (index % 2 === 0) await db.notes.create({ ...values, padding: 'alone' })
      else
        await db.transaction((tx) =>
          Promise.all([tx.notes.create(values), tx.notes.create(values)]),
        )
      writeSync(1, `${values.word}\n`)
    }
  }
  await Promise.all(Array.from({ length: 8 }, task))
}
