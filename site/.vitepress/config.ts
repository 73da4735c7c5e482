// The site's settings.
import { basename } from 'node:path'
import { defineConfig, type MarkdownOptions } from 'vitepress'
import { chapters, lookUp } from '../../chapters/tools/course.ts'
import { expand } from './book/markdown.ts'

const LINE_CLASSES: Record<string, string[] | undefined> = {
  a: ['diff', 'add'],
  r: ['diff', 'remove'],
  o: ['output', 'vp-copy-ignore'],
}

const markdown: MarkdownOptions = {
  theme: { light: 'github-light-default', dark: 'github-dark-default' },
  codeTransformers: [
    {
      line(node, number) {
        const marks = /marks=(\w*)/.exec(this.options.meta?.__raw ?? '')?.[1] ?? ''
        this.addClassToHast(node, LINE_CLASSES[marks[number - 1]] ?? [])
      },
    },
  ],
  config(md) {
    md.core.ruler.before('normalize', 'book', (state) => {
      const chapter = lookUp(basename(state.env.path ?? '', '.md'))
      if (!state.inlineMode) state.src = expand(state.src, chapter)
    })
    // Without v-pre, Vue would take an inline `{{name}}` for one of its own.
    md.renderer.rules.code_inline = (tokens, index) =>
      `<code v-pre>${md.utils.escapeHtml(tokens[index].content)}</code>`
  },
}

const parts = [...new Set(chapters.map(({ part }) => part))].map((part) => ({
  text: part,
  items: chapters
    .filter((chapter) => chapter.part === part)
    .map(({ number, title, id }) => ({
      text: `${number}. ${title}`,
      link: `/chapters/${id}`,
    })),
}))

const base = process.env.SITE_BASE ?? '/'

export default defineConfig({
  title: 'Phyllo',
  description: 'Learn how web frameworks work by building one, a thin layer at a time.',
  base,
  head: [['link', { rel: 'icon', href: `${base}logo.svg` }]],
  markdown,
  themeConfig: {
    logo: '/logo.svg',
    search: { provider: 'local' },
    nav: [
      { text: 'Book', link: '/guide' },
      { text: 'Exercises', link: '/exercises' },
      { text: 'Reference', link: '/reference/api' },
    ],
    sidebar: [
      { text: 'How to use this course', link: '/guide' },
      ...parts,
      { text: 'A real app: Conduit', link: '/conduit' },
      {
        text: 'Look it up',
        items: [
          { text: 'Exercises', link: '/exercises' },
          { text: 'API', link: '/reference/api' },
          { text: 'Models and queries', link: '/reference/models' },
          { text: 'Migrations', link: '/reference/migrations' },
          { text: 'Stores', link: '/reference/stores' },
          { text: 'Routers and resources', link: '/reference/resources' },
          { text: 'The command line', link: '/reference/cli' },
          { text: 'Deployment', link: '/reference/deployment' },
          { text: 'Settings', link: '/reference/settings' },
          { text: 'Files and streams', link: '/reference/files' },
          { text: 'Sessions and other sites', link: '/reference/security' },
          { text: 'Limits and figures', link: '/reference/limits' },
          { text: 'Changing the course', link: '/reference/contributing' },
        ],
      },
    ],
  },
})
