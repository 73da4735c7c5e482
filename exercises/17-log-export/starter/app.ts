// Exports a build's log, with its lines numbered.
import { App, HttpError, HttpResponse } from '../../../chapters/17-streams/src/index.ts'
import { type Archive, NoSuchBuild } from './archive.ts'

const HEADERS = { 'content-type': 'text/plain; charset=utf-8' }

export function createApp(archive: Archive): App {
  const app = new App()
  app.get('/builds/{id:int}/log', (request) => {
    const pieces = readLog(archive, request.params.id)
    return new HttpResponse(numbered(linesOf(pieces)), { headers: HEADERS })
  })
  return app
}

async function* readLog(archive: Archive, build: number): AsyncIterable<Buffer> {
  try {
    yield* archive.read(build)
  } catch (error) {
    if (error instanceof NoSuchBuild) throw new HttpError(404, 'There is no such build')
    throw error
  }
}

async function* linesOf(pieces: AsyncIterable<Buffer>): AsyncIterable<string> {
  for await (const piece of pieces) {
    yield* piece.toString().replace(/\n$/, '').split('\n')
  }
}

async function* numbered(lines: AsyncIterable<string>): AsyncIterable<string> {
  let number = 0
  for await (const line of lines) {
    number += 1
    yield `${number}: ${line}\n`
  }
}
