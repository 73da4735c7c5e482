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
  return fill(pattern, params, encodeURIComponent)
}

function fill(pattern: string, params: Params, encode: (text: string) => string): string {
  return pattern.replace(/\{(.*?)\}/g, (_, placeholder: string) => {
    const [name, converter] = placeholder.split(':')
    if (params[name] === undefined)
      throw new Error(`${pattern} needs a value for ${name}`)
    const text = String(params[name])
    return converter === 'path' ? text.split('/').map(encode).join('/') : encode(text)
  })
}
