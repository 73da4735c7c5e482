// A method by itself is not TypeScript, so the highlighter must be told that it is in a class.
import type { ShikiTransformer } from 'shiki'

/** The code that would lead up to this part of a snippet, if it is inside a class. */
function contextOf(part: string): string | undefined {
  const isPlaced = /^\/\/ … (in|the end of) [A-Z][a-z]/.test(part)
  if (isPlaced) {
    return /\n( *)\S/.exec(part)?.[1].length === 2 ? 'class A {' : 'class A { a() {'
  }
  return /^ {2}(?!function |const |return |for |if )\S/.test(part)
    ? 'class A {'
    : undefined
}

export const inClass: ShikiTransformer = {
  tokens() {
    const parts = this.source.split(/\n(?=\/\/ …)/)
    if (this.options.lang !== 'ts' || !parts.some(contextOf)) return undefined
    return parts.flatMap((part) => {
      const options = { ...this.options, grammarContextCode: contextOf(part) }
      return this.codeToTokens(part, options).tokens
    })
  },
}
