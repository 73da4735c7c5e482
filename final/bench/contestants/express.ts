// Express, without the ETag and the header that the others do not send.
import type { AddressInfo } from 'node:net'
import express from 'express'
import { announce, receipt, routeNumbers, TOKEN, thing } from './work.ts'

const app = express().disable('etag').disable('x-powered-by')

for (const number of routeNumbers) {
  app.get(`/api/things${number}/:id`, (request, response) => {
    response.json(thing(Number(request.params.id)))
  })
}

let count = 0
app.post(
  '/orders',
  (_request, response, next) => {
    response.set('x-request-id', String(++count))
    next()
  },
  (_request, response, next) => {
    response.set('x-frame-options', 'DENY')
    next()
  },
  (request, response, next) => {
    if (request.headers.authorization !== TOKEN) return void response.sendStatus(401)
    response.locals.user = 'ada'
    next()
  },
  express.json(),
  (request, response) => {
    response.json(receipt(request.body, response.locals.user))
  },
)

if (process.env.DATABASE_URL) {
  const { notesPage } = await import('./notes-page.ts')
  app.get('/notes', (_request, response) => void response.send(notesPage()))
}

const server = app.listen(0, '127.0.0.1', () =>
  announce((server.address() as AddressInfo).port),
)
