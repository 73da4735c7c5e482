// Writes a migration for whatever has changed in models.ts: npx tsx app/new-migration.ts NAME
import { generateMigration } from '../src/index.ts'
import { models } from './models.ts'

const path = await generateMigration(new URL('migrations', import.meta.url), models, {
  name: process.argv[2],
  importFrom: '../../src/index.ts',
})
console.log(path ? `Wrote ${path}` : 'The migrations already match the models.')
