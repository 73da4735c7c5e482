import type { SchemaEditor } from '../../../../src/index.ts'

export function up(schema: SchemaEditor): void {
  schema.createTable('secrets', {
    id: { kind: 'int', key: true, serial: true },
    value: { kind: 'string' },
    created_at: { kind: 'datetime' },
    last_updated: { kind: 'datetime' },
  })
  schema.createTable('tags', {
    name: { kind: 'string', key: true },
  })
  schema.createTable('users', {
    id: { kind: 'int', key: true, serial: true },
    username: { kind: 'string', unique: true },
    email: { kind: 'string', unique: true },
    password_hash: { kind: 'string' },
    bio: { kind: 'string', default: '' },
    image: { kind: 'string', default: '' },
    created_at: { kind: 'datetime' },
    last_updated: { kind: 'datetime' },
  })
  schema.createTable('articles', {
    id: { kind: 'int', key: true, serial: true },
    slug: { kind: 'string', unique: true },
    title: { kind: 'string' },
    description: { kind: 'string' },
    body: { kind: 'string' },
    created_at: { kind: 'datetime' },
    last_updated: { kind: 'datetime' },
    author_id: {
      kind: 'int',
      index: true,
      references: { table: 'users', column: 'id', onDelete: 'cascade' },
    },
  })
  schema.createTable('comments', {
    id: { kind: 'int', key: true, serial: true },
    body: { kind: 'string' },
    created_at: { kind: 'datetime' },
    last_updated: { kind: 'datetime' },
    article_id: {
      kind: 'int',
      index: true,
      references: { table: 'articles', column: 'id', onDelete: 'cascade' },
    },
    author_id: {
      kind: 'int',
      index: true,
      references: { table: 'users', column: 'id', onDelete: 'cascade' },
    },
  })
  schema.createTable('articles_tags', {
    articles_id: {
      kind: 'int',
      key: true,
      references: { table: 'articles', column: 'id', onDelete: 'cascade' },
    },
    tags_id: {
      kind: 'string',
      key: true,
      references: { table: 'tags', column: 'name', onDelete: 'cascade' },
      index: true,
    },
  })
  schema.createTable('favorites', {
    articles_id: {
      kind: 'int',
      key: true,
      references: { table: 'articles', column: 'id', onDelete: 'cascade' },
    },
    users_id: {
      kind: 'int',
      key: true,
      references: { table: 'users', column: 'id', onDelete: 'cascade' },
      index: true,
    },
  })
  schema.createTable('follows', {
    from_id: {
      kind: 'int',
      key: true,
      references: { table: 'users', column: 'id', onDelete: 'cascade' },
    },
    to_id: {
      kind: 'int',
      key: true,
      references: { table: 'users', column: 'id', onDelete: 'cascade' },
      index: true,
    },
  })
}

export function down(schema: SchemaEditor): void {
  schema.dropTable('follows')
  schema.dropTable('favorites')
  schema.dropTable('articles_tags')
  schema.dropTable('comments')
  schema.dropTable('articles')
  schema.dropTable('users')
  schema.dropTable('tags')
  schema.dropTable('secrets')
}
