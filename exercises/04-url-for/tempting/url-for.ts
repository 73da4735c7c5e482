// Tempting, and wrong: encodeURI leaves alone the characters that split a URL.
import {
  compilePattern,
  type Params,
} from '../../../chapters/04-routing/src/routing/pattern.ts'

export function urlFor(pattern: string, params: Params = {}): string {
  const path = pattern.replace(/\{(\w+).*?\}/g, (_, name: string) => {
    if (params[name] === undefined)
      throw new Error(`${pattern} needs a value for ${name}`)
    return String(params[name])
  })
  if (!compilePattern(pattern).regex.test(path)) throw new Error(`No match: ${path}`)
  return encodeURI(path)
}
