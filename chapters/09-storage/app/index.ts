// The todo app: its database, its templates, its middleware and its routes.
import { App, HttpResponse, logRequests, Sqlite, timing } from '../src/index.ts'
import { addRoutes } from './routes.ts'
import { createTable } from './todos.ts'

export async function createApp(databaseUrl: string): Promise<App> {
  const db = await Sqlite.open(databaseUrl)
  await createTable(db)

  const app = new App({ templates: new URL('templates', import.meta.url) })
  app.use(logRequests(), timing())
  app.use((request, next) => {
    request.viewData.today = new Date().toDateString()
    return next()
  })

  app.get('/', () => HttpResponse.redirect('/todos'))
  addRoutes(app, db)

  return app
}
