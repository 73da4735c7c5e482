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
  const patterns: Redirect[] = []
  function tryPatterns(path: string): string | undefined {
    for (const redirect of patterns) {
      const to = redirect(path)
      if (to !== undefined) return to
    }
    return undefined
  }

  const answers = new Map<string, string>()
  for (const rule of rules) {
    if (hasParameters(rule)) {
      patterns.push(slowRedirects([rule], match))
      continue
    }
    for (const path of pathsThatFit(rule.from)) {
      // So far, `patterns` holds only the rules that are above this one.
      if (!answers.has(path)) answers.set(path, tryPatterns(path) ?? rule.to)
    }
  }
  return (path) => answers.get(path) ?? tryPatterns(path)
}

/** In a request's path, a percent sign stays escaped. */
function pathsThatFit(fixed: string): string[] {
  const path = withoutTrailingSlash(fixed).replaceAll('%', '%25')
  return [path, `${path}/`]
}
