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
  app.get('/', () =>
    app.render('board.html', { title: board.title, board: toScript(board) }),
  )
  return app
}

/** Gives a JavaScript expression for the value that is safe inside a script element. */
function toScript(value: object): string {
  // A string to parse, because an object literal would lose a key called __proto__.
  const literal = JSON.stringify(JSON.stringify(value))
  // Every sequence that the HTML parser looks for in a script starts with a <.
  return `JSON.parse(${literal.replaceAll('<', '\\u003c')})`
}
