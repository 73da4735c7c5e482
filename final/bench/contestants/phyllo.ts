// Phyllo, with its default settings. The build says which chapter `phyllo` is.
import { App, connect, field, HttpError, Key, model, Templates } from 'phyllo'
import {
  announce,
  BOTTOM,
  LIST,
  NOTES,
  type Order,
  receipt,
  routeNumbers,
  TOKEN,
  TOP,
  thing,
} from './work.ts'

const sources: Record<string, string> = {
  'base.html': `${TOP}{% block content %}{% endblock %}${BOTTOM}`,
  'notes.html': `{% extends 'base.html' %}{% block content %}${LIST}{% endblock %}`,
}
const app = new App({ templates: new Templates((name) => sources[name]) })

for (const number of routeNumbers) {
  app.get(`/api/things${number}/{id:int}`, ({ params }) => thing(params.id))
}

const USER = new Key<string>('user')
let count = 0
app.post(
  '/orders',
  async (_request, next) => {
    const response = await next()
    response.headers.set('x-request-id', String(++count))
    return response
  },
  async (_request, next) => {
    const response = await next()
    response.headers.set('x-frame-options', 'DENY')
    return response
  },
  (request, next) => {
    if (request.headers.get('authorization') !== TOKEN) throw new HttpError(401, 'Who?')
    request.set(USER, 'ada')
    return next()
  },
  async (request) => receipt((await request.json()) as Order, request.get(USER)),
)

if (process.env.DATABASE_URL) {
  const notes = model(
    { title: field.string(), votes: field.int() },
    { timestamps: false },
  )
  const db = await connect(process.env.DATABASE_URL, { notes })
  await db.createTables()
  for (const note of NOTES) await db.notes.create(note)

  app.get('/notes', async () =>
    app.render('notes.html', {
      title: 'Notes',
      notes: await db.notes.find({ limit: 12 }),
    }),
  )
  app.post('/notes', async (request) => {
    const { title } = await db.notes.create(await request.fields())
    return { title }
  })
}

announce(new URL((await app.listen({ port: 0 })).url).port)
