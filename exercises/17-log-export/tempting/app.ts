// Tempting, and wrong: the handler begins the read, and only the body stops it. For HEAD
// the body never starts, so its `finally` never runs.
import { App, HttpError, HttpResponse } from '../../../chapters/17-streams/src/index.ts'
import { type Archive, NoSuchBuild } from './archive.ts'

const HEADERS = { 'content-type': 'text/plain; charset=utf-8' }

export function createApp(archive: Archive): App {
  const app = new App()
  app.get('/builds/{id:int}/log', async (request) => {
    const log = archive.read(request.params.id)
    const pieces = await begin(log)
    return new HttpResponse(numbered(linesOf(pieces)), { headers: HEADERS })
  })
  return app
}

/** Waits for the first piece, while a failure can still choose the status. */
async function begin(log: AsyncGenerator<Buffer, void>): Promise<AsyncIterable<Buffer>> {
  try {
    const first = await log.next()
    return first.done ? log : prepend(first.value, log)
  } catch (error) {
    if (error instanceof NoSuchBuild) throw new HttpError(404, 'There is no such build')
    throw error
  }
}

async function* prepend(
  first: Buffer,
  rest: AsyncGenerator<Buffer, void>,
): AsyncIterable<Buffer> {
  try {
    yield first
    yield* rest
  } finally {
    await rest.return()
  }
}

async function* linesOf(pieces: AsyncIterable<Buffer>): AsyncIterable<string> {
  const decoder = new TextDecoder()
  let unfinished = ''
  for await (const piece of pieces) {
    const lines = decoder.decode(piece, { stream: true }).split('\n')
    lines[0] = unfinished + lines[0]
    unfinished = lines.pop() ?? ''
    yield* lines
  }
  unfinished += decoder.decode()
  if (unfinished !== '') yield unfinished
}

async function* numbered(lines: AsyncIterable<string>): AsyncIterable<string> {
  let number = 0
  for await (const line of lines) {
    number += 1
    yield `${number}: ${line}\n`
  }
}
