// Tempting, and wrong: after a blank row, the nth picture is not from the nth row.
import { randomUUID } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import {
  App,
  HttpError,
  HttpResponse,
  sendFile,
} from '../../../chapters/19-uploads/src/index.ts'

interface Picture {
  name: string
  caption: string
  path: string
}

export function createApp(folder: string): App {
  const app = new App()
  const pictures: Picture[] = []

  async function keep(file: File, caption: string): Promise<void> {
    // Two files can share a name, so the client's is only a label.
    const path = join(folder, randomUUID())
    await writeFile(path, Buffer.from(await file.arrayBuffer()))
    pictures.push({ name: file.name, caption, path })
  }

  app.post('/pictures', async (request) => {
    const form = await request.form()
    const files = form.getAll('picture').filter((value) => value instanceof File)
    const captions = form.getAll('caption')
    if (files.length === 0) throw new HttpError(400, 'Choose a picture to send')
    for (const [index, file] of files.entries()) {
      await keep(file, String(captions[index] ?? ''))
    }
    return HttpResponse.redirect('/pictures')
  })

  app.get('/pictures', () =>
    pictures.map(({ name, caption }, index) => ({
      name,
      caption,
      url: `/pictures/${index + 1}`,
    })),
  )

  app.get('/pictures/{id:int}', (request) => {
    const picture = pictures[request.params.id - 1]
    if (!picture) throw new HttpError(404, 'There is no such picture')
    return sendFile(request, picture.path, { download: picture.name })
  })

  return app
}
