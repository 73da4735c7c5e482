// Compiles a pattern such as /todos/{id:int} to a regular expression.

export type Params = Record<string, string | number>

export interface Pattern {
  regex: RegExp
  /** The names of its groups, or if they have none, their numbers. */
  names: string[]

  /** The parameters that become numbers. */
  integers: Set<string>
}

const CONVERTERS = new Map([
  // Fifteen digits always fit in a JavaScript number exactly.
  ['int', '\\d{1,15}'],
  ['uuid', '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}'],
  ['path', '.+'],
])

export function compilePattern(pattern: string | RegExp): Pattern {
  const integers = new Set<string>()
  if (pattern instanceof RegExp) {
    // With g or y, a regular expression resumes where its last match ended.
    return toPattern(new RegExp(pattern, pattern.flags.replace(/[gy]/g, '')), integers)
  }
  checkPattern(pattern)

  // Splitting on a group keeps it: text, placeholder, text, placeholder, text.
  const parts = withoutTrailingSlash(pattern).split(/\{(.*?)\}/)
  let stretchy = false
  const sources = parts.map((part, index) => {
    if (part.includes('/')) stretchy = false
    if (index % 2 === 0) return escapeText(part)

    const [name, converter] = part.split(':')
    const anything = stretchy ? anythingBut(parts[index - 1]) : '[^/]+'
    if (converter === 'int') integers.add(name)
    if (converter === undefined || converter === 'path') stretchy = true
    return `(?<${name}>${CONVERTERS.get(converter) ?? anything})`
  })
  return toPattern(new RegExp(`^${sources.join('')}$`, 's'), integers)
}

function toPattern(regex: RegExp, integers: Set<string>): Pattern {
  // With "or nothing" added, it must match, and the match lists its groups.
  const match = new RegExp(`${regex.source}|`, regex.flags).exec('') as RegExpExecArray
  return { regex, integers, names: Object.keys(match.groups ?? match.slice(1)) }
}

function escapeText(text: string): string {
  return text.replaceAll('%', '%25').replace(/[.*+?^$()|[\]\\]/g, '\\$&')
}

// In {from}-{to}, `to` may not hold a dash, so there is only one way to match.
function anythingBut(separator: string): string {
  return `(?:(?!${escapeText(separator)})[^/])+`
}

export function withoutTrailingSlash(path: string): string {
  return path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path
}

export function matchPattern(pattern: Pattern, path: string): Params | undefined {
  const match = pattern.regex.exec(withoutTrailingSlash(path)) ?? pattern.regex.exec(path)
  if (!match) return undefined

  const params: Params = {}
  const groups = (match.groups ?? match.slice(1)) as Record<string, string | undefined>
  for (const name of pattern.names) {
    let text = groups[name]
    if (text === undefined) continue
    if (text.includes('%')) text = text.replace(/%25|%2F/g, decodeURIComponent)
    params[name] = pattern.integers.has(name) ? Number(text) : text
  }
  return params
}

function checkPattern(pattern: string): void {
  function refuse(advice: string): never {
    throw new Error(`The route ${pattern} ${advice}`)
  }
  const placeholder = /\{([a-z_]\w*)(?::(\w+))?\}/gi
  if (!pattern.startsWith('/')) refuse('must start with a slash')
  // A stray brace, or the /:id of Express, or the <id> of Flask.
  const text = pattern.replace(placeholder, 'x')
  if (/[{}<]|\/:/.test(text)) refuse('needs {name} or {name:int} for its parameters')
  if (pattern.includes('}{')) refuse('needs some text between its parameters')
  if (/:path\}.*:path\}/.test(pattern)) refuse('may have only one path parameter')

  const names = new Set<string>()
  for (const [, name, converter] of pattern.matchAll(placeholder)) {
    if (names.has(name)) refuse(`names two parameters "${name}"`)
    if (converter && !CONVERTERS.has(converter)) {
      refuse(`asks for "${converter}". Choose from: ${[...CONVERTERS.keys()].join(', ')}`)
    }
    names.add(name)
  }
}
