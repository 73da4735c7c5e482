// Tempting, and wrong: with the whole filter as its scope, an archived note is a 404.
import {
  App,
  belongsTo,
  type Database,
  field,
  type HttpRequest,
  HttpResponse,
  hasMany,
  model,
  resource,
} from '../../../chapters/39-resources/src/index.ts'

export const models = {
  people: model({
    name: field.string(),
    email: field.string({ hidden: true }),
    notes: hasMany('notes', { foreignKey: 'author_id' }),
  }),
  notes: model({
    text: field.string(),
    published: field.boolean({ default: false }),
    archived: field.boolean({ default: false }),
    author: belongsTo('people'),
  }),
}

interface Person {
  name: string
  notes: { text: string }[]
}

/** `memberOf` gives the id of whoever is logged in, and can be trusted. */
export function createSite(
  db: Database<typeof models>,
  memberOf: (request: HttpRequest) => number,
): App {
  const notes = resource(db.notes, {
    scope: (request) => ({
      author_id: memberOf(request),
      archived: request.query.has('archived'),
    }),
  })

  const people = resource(db.people, {
    include: { notes: { where: { published: true } } },
    view: (name, data) => {
      const shown = (name === 'list' ? data.rows : [data.row]) as Person[]
      return new HttpResponse(shown.map(profile).join('\n'), {
        headers: { 'content-type': 'text/plain; charset=utf-8' },
      })
    },
  })

  const app = new App()
  app.mount('/notes', notes)
  app.mount('/people', people)
  app.get('/me', async (request) => {
    const { name, email } = await db.people.get(memberOf(request))
    return { name, email }
  })
  return app
}

function profile({ name, notes }: Person): string {
  const texts = notes.map((note) => note.text)
  return `${name}: ${texts.join(', ')}`
}
