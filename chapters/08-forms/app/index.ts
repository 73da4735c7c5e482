// The todo app: its templates, its middleware and its routes.
import { App, HttpResponse, logRequests, timing } from '../src/index.ts'
import { addRoutes } from './routes.ts'

export function createApp(): App {
  const app = new App({ templates: new URL('templates', import.meta.url) })
  app.use(logRequests(), timing())
  app.use((request, next) => {
    request.viewData.today = new Date().toDateString()
    return next()
  })

  app.get('/', () => HttpResponse.redirect('/todos'))
  addRoutes(app)

  return app
}
