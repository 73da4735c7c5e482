// The art club's gallery: takes pictures with captions, lists them and hands them back.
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
    const rows = rowsIn(await request.form())
    if (rows.length === 0) throw new HttpError(400, 'Choose a picture to send')
    for (const { file, caption } of rows) await keep(file, caption)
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

/** A blank file input is not in the form, so only the order shows who goes with whom. */
function rowsIn(form: FormData): { file: File; caption: string }[] {
  const rows: { file: File; caption: string }[] = []
  let caption = ''
  for (const [name, value] of form) {
    if (name === 'caption') caption = String(value)
    if (name === 'picture' && value instanceof File) rows.push({ file: value, caption })
  }
  return rows
}
