// Conduit: its database, its middleware and its routes.
import { App, cors, logRequests, Migrations } from '../../../src/index.ts'
import { articleRoutes } from './articles.ts'
import { identify } from './auth.ts'
import { commentRoutes } from './comments.ts'
import { type Db, openDatabase, SETTINGS, storedSecret } from './database.ts'
import { describeError } from './errors.ts'
import { profileRoutes } from './profiles.ts'
import { Tokens } from './tokens.ts'
import { userRoutes } from './users.ts'

/** A test brings a database of its own. */
export async function createApp(testDb?: Db): Promise<App> {
  const app = new App({ settings: SETTINGS })
  const db = testDb ?? (await openDatabase())
  await new Migrations(db, new URL('migrations', import.meta.url)).up()
  const tokens = new Tokens(app.settings.secret ?? (await storedSecret(db)))

  if (!testDb) app.use(logRequests())
  app.use(cors({ origins: '*' }))
  app.onError(describeError)

  const viewer = identify(db, tokens)
  app.mount('/api', userRoutes(db, tokens))
  app.mount('/api/profiles/{username}', viewer, profileRoutes(db))
  app.mount('/api/articles', viewer, articleRoutes(db))
  app.mount('/api/articles/{slug}/comments', viewer, commentRoutes(db))
  app.get('/api/tags', async () => {
    const inUse = await db.tags.find({ where: { articles: { has: {} } } })
    return { tags: inUse.map(({ name }) => name) }
  })
  return app
}
