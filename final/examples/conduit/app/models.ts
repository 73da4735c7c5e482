// What Conduit stores. The limits keep an indexed value within what every database takes.
import { belongsTo, field, manyToMany, model } from '../../../src/index.ts'

const isEmail = (text: string) => /^[^\s@]+@[^\s@]+$/.test(text) || 'is not an address'

export const users = model({
  username: field.string({ max: 64, unique: true }),
  email: field.string({ max: 254, unique: true, check: isEmail }),
  password_hash: field.string({ hidden: true }),
  bio: field.string({ max: 10_000, default: '' }),
  image: field.string({ max: 2000, default: '' }),
  following: manyToMany('users', { through: 'follows' }),
  followers: manyToMany('users', { through: 'follows', reverse: true }),
})

export const articles = model({
  slug: field.string({ unique: true }),
  title: field.string({ max: 200 }),
  description: field.string({ max: 1000 }),
  body: field.string({ max: 100_000 }),
  author: belongsTo('users'),
  tags: manyToMany('tags'),
  fans: manyToMany('users', { through: 'favorites' }),
})

export const tags = model(
  { name: field.string({ key: true, max: 64 }), articles: manyToMany('articles') },
  { timestamps: false },
)

export const comments = model({
  body: field.string({ max: 10_000 }),
  article: belongsTo('articles'),
  author: belongsTo('users'),
})

export const secrets = model({ value: field.string({ hidden: true }) })
