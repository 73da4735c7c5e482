// The art club's gallery: takes pictures with captions, lists them and hands them back.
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
    const path = join(folder, file.name)
    await writeFile(path, await file.text())
    pictures.push({ name: file.name, caption, path })
  }

  app.post('/pictures', async (request) => {
    const fields = await request.fields()
    const file = fields.get('picture')
    if (!(file instanceof File)) throw new HttpError(400, 'Choose a picture to send')
    await keep(file, String(fields.get('caption') ?? ''))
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
