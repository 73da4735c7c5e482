import { readdirSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createApp } from '#attempt/app.ts'
import { temporaryFolder } from '../../chapters/checks/support/processes.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

// In this file, each character of a picture's content stands for one byte.
const drawing = (name) => ({
  name: `${name}.svg`,
  caption: `The ${name}`,
  content: `<svg id="${name}"/>`,
})
const [HERON, OTTER, WREN] = ['heron', 'otter', 'wren'].map(drawing)
const BLANK = { name: '', caption: '', content: '' }

/** The form as a browser sends it, with two parts for each row, even a blank one. */
function formOf(rows) {
  const part = (names, content) =>
    `--edge\r\nContent-Disposition: form-data; ${names}\r\n\r\n${content}\r\n`
  const parts = rows.flatMap(({ name, caption, content }) => [
    part('name="caption"', caption),
    part(`name="picture"; filename="${name}"`, content),
  ])
  return {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=edge' },
    body: Buffer.from(`${parts.join('')}--edge--\r\n`, 'latin1'),
  }
}

async function openGallery() {
  const folder = temporaryFolder()
  const send = await clientFor(createApp(folder))
  async function download({ name, caption, url }) {
    const response = await send(url)
    const why = 'A picture downloads under its original name'
    expect(response.headers.get('content-disposition'), why).toContain(`"${name}"`)
    const content = Buffer.from(await response.arrayBuffer()).toString('latin1')
    return { name, caption, content }
  }
  return {
    folder,
    submit: (...rows) => send.status('/pictures', formOf(rows)),
    browse: async () => Promise.all((await send.json('/pictures')).map(download)),
  }
}

test('one drawing is kept, and a form with no picture is refused', async () => {
  const { folder, submit, browse } = await openGallery()
  const why = 'This worked before: keep it working'
  expect(await submit(HERON), why).toBe(303)
  expect(await submit(BLANK, { ...BLANK, caption: 'Oops' }), why).toBe(400)
  expect(await browse(), why).toEqual([HERON])
  expect(readdirSync(folder), 'Pictures belong in the folder').not.toEqual([])
})

test('three pictures in one form are three pictures', async () => {
  const { submit, browse } = await openGallery()
  await submit(HERON, OTTER, WREN)
  const why = 'The form has three parts called "picture". How many does the handler see?'
  expect(await browse(), why).toEqual([HERON, OTTER, WREN])
})

test('a photo comes back byte for byte', async () => {
  const { submit, browse } = await openGallery()
  const photo = { name: 'cat.jpg', caption: 'Tom', content: '\xff\xd8\xff\xe0\0\x10JFIF' }
  await submit(photo)
  const why = 'The bytes above 127 have changed. What were they read as?'
  expect(await browse(), why).toEqual([photo])
})

test('pictures with the same name, at the same moment, are all kept', async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  const { submit, browse } = await openGallery()
  const photo = (content) => ({ name: 'IMG_0001.jpg', caption: '', content })
  const [cat, bicycle, boat] = ['cat', 'bicycle', 'boat'].map(photo)
  await submit(cat)
  await submit(bicycle, boat)
  const why = 'Each of these is called IMG_0001.jpg. Where is each one on the disk?'
  expect(await browse(), why).toEqual([cat, bicycle, boat])
})

test('after a blank row, each picture still has its own caption', async () => {
  const { submit, browse } = await openGallery()
  const untitled = { ...WREN, caption: '' }
  await submit(HERON, BLANK, OTTER)
  await submit({ ...BLANK, caption: 'Changed my mind' }, untitled, BLANK)
  const why = 'Print the entries of the form. What does a row with no file leave in it?'
  expect(await browse(), why).toEqual([HERON, OTTER, untitled])
})

test('pictures from forms that arrive together are all kept', async () => {
  const { submit, browse } = await openGallery()
  await Promise.all([HERON, OTTER, WREN].map((row) => submit(row)))
  const shown = (await browse()).sort((a, b) => a.name.localeCompare(b.name))
  const why = 'What can happen between choosing a name on the disk and recording it?'
  expect(shown, why).toEqual([HERON, OTTER, WREN])
})
