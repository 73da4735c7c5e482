// Tempting, and wrong: an end tag is not all that the HTML parser looks for in a script.
import { App } from '../../../chapters/06-templates/src/index.ts'

export interface Board {
  title: string
  todos: string[]
  /** How many todos have each tag. */
  tags: Record<string, number>
}

export function createApp(board: Board): App {
  const app = new App({ templates: new URL('templates', import.meta.url) })
  app.get('/', () =>
    app.render('board.html', { title: board.title, board: toScript(board) }),
  )
  return app
}

function toScript(value: object): string {
  return JSON.stringify(value).replaceAll('</', '<\\/')
}
