// Builds the URL that a route's pattern would match.
import {
  compilePattern,
  matchPattern,
  type Params,
} from '../../../chapters/04-routing/src/routing/pattern.ts'

export function urlFor(pattern: string, params: Params = {}): string {
  const asRouted = fill(pattern, params, (text) =>
    text.replace(/[%/]/g, encodeURIComponent),
  )
  const found = matchPattern(compilePattern(pattern), asRouted)
  if (!found) throw new Error(`${pattern} would not match ${asRouted}`)
  for (const [name, value] of Object.entries(found)) {
    if (String(value) === String(params[name])) continue
    throw new Error(`${pattern} would read ${name} as ${value}`)
  }
  const url = fill(pattern, params, encodeURIComponent)
  const { pathname } = new URL(url, 'http://site')
  if (pathname !== url) throw new Error(`A browser would not ask for ${url}`)
  return url
}

function fill(pattern: string, params: Params, encode: (text: string) => string): string {
  const encodePath = (text: string) => text.split('/').map(encode).join('/')
  const parts = pattern.split(/\{(.*?)\}/).map((part, index) => {
    if (index % 2 === 0) return encodePath(part)
    const [name, converter] = part.split(':')
    if (params[name] === undefined)
      throw new Error(`${pattern} needs a value for ${name}`)
    return (converter === 'path' ? encodePath : encode)(String(params[name]))
  })
  return parts.join('')
}
