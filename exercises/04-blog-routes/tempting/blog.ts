// Tempting, and wrong: moved to the bottom, the greedy routes swallow the 404s instead.
import { App } from '../../../chapters/04-routing/src/index.ts'

export function createBlog(): App {
  const app = new App()

  app.get('/', () => 'home')
  app.get('/feedback', () => 'feedback form')

  app.get('/posts/new', () => 'editor')
  app.get('/posts/{slug}.md', ({ params }) => `source ${params.slug}`)
  app.get('/posts/{slug}', ({ params }) => `post ${params.slug}`)

  app.get('/tags/{tag}', ({ params }) => `tag ${params.tag}`)
  app.get('/uploads/{file:path}', ({ params }) => `upload ${params.file}`)

  app.get(/^\/feed|\/rss$/, () => 'feed')
  app.get(/\/(?<year>\d{4})(?:\/(?<month>0[1-9]|1[0-2]))?/, ({ params }) => {
    const { year, month } = params
    return month ? `archive ${year}-${month}` : `archive ${year}`
  })

  return app
}
