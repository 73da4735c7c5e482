// Says where a path of the old shop leads in the new one.
import {
  compilePattern,
  matchPattern,
  withoutTrailingSlash,
} from '../../../chapters/47-speed/src/routing/pattern.ts'

export interface Rule {
  from: string
  to: string
}

/** Takes a request's `path`. Gives undefined if no rule fits. */
type Redirect = (path: string) => string | undefined

/** Tries the rules one by one. The tests pass a `match` that counts its calls. */
export function slowRedirects(rules: Rule[], match = matchPattern): Redirect {
  const patterns = rules.map((rule) => compilePattern(rule.from))
  return (path) => {
    for (const [index, pattern] of patterns.entries()) {
      const params = match(pattern, path)
      if (!params) continue
      return rules[index].to.replace(/\{(\w+)\}/g, (_, name) =>
        encodeURIComponent(params[name]),
      )
    }
    return undefined
  }
}

const hasParameters = (rule: Rule) => rule.from.includes('{')

export function fastRedirects(rules: Rule[], match = matchPattern): Redirect {
  const tryPatterns = slowRedirects(rules.filter(hasParameters), match)
  const fixed = new Map<string, string>()
  for (const rule of rules) {
    if (!hasParameters(rule)) fixed.set(withoutTrailingSlash(rule.from), rule.to)
  }
  return (path) => fixed.get(withoutTrailingSlash(path)) ?? tryPatterns(path)
}
