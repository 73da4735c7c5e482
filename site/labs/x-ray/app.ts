// A small todo app on the finished framework, which reports what each layer does.
import { BUILT_IN_FORMATS } from '../../../final/src/formats/formats.ts'
import {
  App,
  belongsTo,
  connect,
  field,
  hasMany,
  type Middleware,
  model,
  resource,
  Templates,
  timing,
} from '../../../final/src/index.ts'
import type { Match } from '../../../final/src/routing/router.ts'
import type { Panel } from '../lab.ts'

/** The bundler makes the router's private fields visible, as a debugger would. */
interface Insides {
  _routes: { label: string; pattern: { regex: RegExp }; chain: unknown }[]
}

const plain = { timestamps: false }
const models = {
  todos: model(
    {
      title: field.string({ max: 35 }),
      votes: field.int({ default: 0 }),
      comments: hasMany('comments'),
    },
    plain,
  ),
  comments: model({ text: field.string(), todo: belongsTo('todos') }, plain),
}

const page = (content: string) =>
  `{% extends 'base.html' %}\n{% block content %}\n${content}\n{% endblock %}`
const SOURCES: Record<string, string> = {
  'base.html': '<h1>Todos</h1>\n{% block content %}\n{% endblock %}',
  'list.html': page(
    '{{#rows}}\n<p>{{title}}, with {{comments.length}} comments</p>\n{{/rows}}',
  ),
  'show.html': page('<p>{{row.title}} has {{row.votes}} votes</p>'),
  'form.html': page(
    '<form method="post"><input name="title" value="{{row.title}}"></form>',
  ),
}

export async function watchedApp(report: (panel: Panel) => void) {
  let isReady = false
  function log(sql: string, values: unknown[]): void {
    const text = `${sql.replaceAll('`', '')}\n${JSON.stringify(values)}`
    if (isReady) report({ title: 'SQL', chapter: '22-queries', text })
  }
  const db = await connect('sqlite::memory:', models, { log })
  await db.createTables()
  await db.todos.create({
    title: 'Buy filo',
    comments: [{ text: 'Two packs' }, { text: 'Frozen' }],
  })
  await db.todos.create({ title: 'Melt butter', votes: 2 })
  isReady = true

  const templates = new Templates((name) => {
    report({ title: `Template ${name}`, chapter: '07-layouts', text: SOURCES[name] })
    return SOURCES[name]
  })

  class WatchedApp extends App {
    override match(method: string, path: string, suffixes?: string[]): Match {
      const match = super.match(method, path, suffixes)
      const { base, params, format } = match
      const text = `mounted at ${base}\nparams ${JSON.stringify(params)}\nformat ${format ?? 'by Accept'}`
      const route = (this as unknown as Insides)._routes.find(
        (it) => it.chain === match.chain,
      )
      if (route) {
        const regex = route.pattern.regex.source
        report({
          title: `Route ${route.label}`,
          chapter: '04-routing',
          text: `${regex}\n${text}`,
        })
      }
      return match
    }
  }
  const app = new WatchedApp({ templates })

  for (const format of BUILT_IN_FORMATS) {
    app.format({
      ...format,
      encode(envelope, hints) {
        const title = `Encoder for ${format.suffix}`
        report({ title, chapter: '12-negotiation', text: JSON.stringify(envelope) })
        return format.encode(envelope, hints)
      },
    })
  }

  const watch: Middleware = async (_request, next) => {
    const say = (title: string, text: string) =>
      report({ title, chapter: '05-middleware', text })
    say('Middleware, going in', 'timing() notes the time, and calls next()')
    const response = await next()
    say(
      'Middleware, coming out',
      `status ${response.status}\nserver-timing: ${response.headers.get('server-timing')}`,
    )
    return response
  }
  app.use(watch, timing())
  app.onError((error) => {
    report({
      title: 'An error is thrown',
      chapter: '05-middleware',
      tone: 'bad',
      text: (error as Error).message,
    })
    return undefined
  })

  const view = (name: string, data: object) => app.render(`${name}.html`, data)
  app.mount('/todos', resource(db.todos, { include: { comments: true }, view }))
  return { app, close: db.close }
}
