// The bakery's site: a shop, and a back office for the staff.
import { App, Templates } from '../../../chapters/07-layouts/src/index.ts'
import { folderLoader } from '../../../chapters/07-layouts/src/templates/folder.ts'

export const loader = folderLoader(new URL('templates', import.meta.url))

export function createApp(templates = new Templates(loader)): App {
  const app = new App({ templates })
  app.use((request, next) => {
    if (request.query.has('saved')) request.viewData.notice = 'Saved.'
    return next()
  })

  app.get('/', () => app.render('shop.html'))
  app.get('/admin/orders', () => app.render('admin/orders.html', { late: 2 }))
  app.get('/admin/sales', () => app.render('admin/sales.html'))
  return app
}
