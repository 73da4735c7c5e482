// Serves a page whose script starts out with the data that it needs.
import { App } from '../../../chapters/06-templates/src/index.ts'

export interface Board {
  title: string
  todos: string[]
  /** How many todos have each tag. */
  tags: Record<string, number>
}

export function createApp(board: Board): App {
  const app = new App({ templates: new URL('templates', import.meta.url) })
  app.get('/', () => app.render('board.html', { title: board.title }))
  return app
}
