// The timed queries, through Phyllo.
import { belongsTo, connect, field, hasMany, model } from 'phyllo'
import { FAMILIES, time } from './queries.ts'

const plain = { timestamps: false } as const
const db = await connect('sqlite::memory:', {
  authors: model({ name: field.string(), books: hasMany('books') }, plain),
  books: model({ title: field.string(), author: belongsTo('authors') }, plain),
})
await db.createTables()
for (const { name, books } of FAMILIES) {
  await db.authors.create({ name, books: books.map(({ title }) => ({ title })) })
}

await time({
  row: (id) => db.authors.get(id),
  families: () => db.authors.find({ include: { books: true } }),
})
