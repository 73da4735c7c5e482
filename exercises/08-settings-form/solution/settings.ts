// A customer's settings, changed from a page or from the phone app.
import { App, HttpError, HttpResponse } from '../../../chapters/08-forms/src/index.ts'

export interface Settings {
  name: string
  newsletter: boolean
  days: string[]
}

const DAYS = ['mon', 'wed', 'fri']

export function createApp(settings: Settings): App {
  const app = new App({ templates: new URL('templates', import.meta.url) })

  app.get('/settings', () => {
    const days = DAYS.map((day) => ({ day, chosen: settings.days.includes(day) }))
    return app.render('settings.html', { ...settings, days })
  })

  app.route(['POST', 'PATCH'], '/settings', async (request) => {
    Object.assign(settings, readChanges(await request.form()))
    return request.method === 'POST' ? HttpResponse.redirect('/settings') : settings
  })

  return app
}

function readChanges(form: FormData): Partial<Settings> {
  const changes: Partial<Settings> = {}
  if (form.has('name')) changes.name = String(form.get('name'))
  // A ticked box comes after its hidden input, so the last value is the true one.
  const newsletter = form.getAll('newsletter').at(-1)
  if (newsletter !== undefined) changes.newsletter = newsletter === 'true'
  // The page's empty value only says that this request is about days.
  if (form.has('days')) changes.days = form.getAll('days').filter(Boolean).map(readDay)
  return changes
}

function readDay(day: unknown): string {
  if (typeof day === 'string' && DAYS.includes(day)) return day
  throw new HttpError(400, `A day must be one of: ${DAYS.join(', ')}`)
}
