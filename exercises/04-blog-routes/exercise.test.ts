import { expect, test } from 'vitest'
import { createBlog } from '#attempt/blog.ts'
import { clientFor } from '../../chapters/checks/support/sockets.ts'

async function expectPages(question, pages) {
  const send = await clientFor(createBlog())
  for (const [path, page] of Object.entries(pages)) {
    expect(await send.text(path), `GET ${path}. ${question}`).toBe(page)
  }
}

async function expectNothingAt(question, paths) {
  const send = await clientFor(createBlog())
  for (const path of paths) {
    const response = await send(path)
    const why = `GET ${path} was answered by "${await response.text()}". ${question}`
    expect(response.status, why).toBe(404)
  }
}

test('the pages of the first day still work', async () => {
  await expectPages('This worked before: keep it working', {
    '/': 'home',
    '/feed': 'feed',
    '/rss': 'feed',
    '/2024': 'archive 2024',
    '/2024/05/': 'archive 2024-05',
    '/posts/hello': 'post hello',
    '/posts/new-in-node.js': 'post new-in-node.js',
  })
})

test('the editor and the source of a post can be reached', async () => {
  await expectPages('How many routes fit this path, and which one wins?', {
    '/posts/new': 'editor',
    '/posts/hello.md': 'source hello',
  })
})

test('only the feed is the feed', async () => {
  await expectPages("What exactly does the feed's route ask of a path?", {
    '/feedback': 'feedback form',
    '/tags/rss': 'tag rss',
  })
})

test('a number does not make a page an archive', async () => {
  await expectPages("How much of a path must the archive's route match?", {
    '/uploads/2024/05/tart.jpg': 'upload 2024/05/tart.jpg',
    '/posts/1984-reviewed': 'post 1984-reviewed',
    '/tags/2024': 'tag 2024',
  })
})

test('what the blog does not have is a 404', async () => {
  await expectNothingAt('Should that route match this path, wherever it is listed?', [
    '/feeding-time',
    '/tags/pastry/rss',
    '/2024/13',
    '/2024/5',
    '/20245',
    '/drafts/2024',
  ])
})
