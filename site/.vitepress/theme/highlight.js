// Colours the rows of a diff, with the same highlighter and themes as the book's snippets.
import { createHighlighterCore } from 'shiki/core'
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript'
import { themes } from './code-colours.ts'

const LANGUAGES = {
  ts: 'typescript',
  js: 'typescript',
  html: 'html',
  svg: 'html',
  css: 'css',
}

const loading = createHighlighterCore({
  engine: createJavaScriptRegexEngine({ forgiving: true }),
  langs: [import('shiki/langs/typescript.mjs'), import('shiki/langs/html.mjs')],
  themes: Object.values(themes),
})

/** The old and the new text are coloured apart, since only they are whole programs. */
export async function colour(rows, path) {
  const highlighter = await loading
  const options = {
    lang: LANGUAGES[path.split('.').at(-1)] ?? 'text',
    themes,
    defaultColor: false,
  }
  return new Map(
    ['added', 'removed'].flatMap((without) => {
      const side = rows.filter(({ kind }) => kind !== without)
      const { tokens } = highlighter.codeToTokens(
        side.map(({ text }) => text).join('\n'),
        options,
      )
      return side.map((row, index) => [row, tokens[index]])
    }),
  )
}
