import { expect, test } from 'vitest'
import { connect, manyToMany, model } from '#chapter/src/index.ts'
import { sqlite } from './contract/open.ts'
import { pairs } from './contract/relations.ts'

pairs(sqlite)

test.each([
  [{ a: manyToMany('tags'), b: manyToMany('tags') }, /its own through/],
  [{ a: manyToMany('tags', { through: 'tags' }) }, /Two different tables/],
  [{ a: manyToMany('tags', { reverse: true }) }, /linked to itself/],
])('an ambiguous join table is an error at connect: %#', async (declared, message) => {
  const models = { todos: model(declared), tags: model({}) }
  await expect(connect('sqlite::memory:', models)).rejects.toThrow(message)
})
