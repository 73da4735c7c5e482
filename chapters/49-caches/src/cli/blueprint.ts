// Turns a blueprint, which is a template for several files at once, into those files.
import { readFileSync } from 'node:fs'
import Mustache from 'mustache'

export interface Draft {
  path: string
  text: string
}

export function draft(blueprint: string, data: object): Draft[] {
  const source = readFileSync(new URL(`blueprints/${blueprint}.txt`, import.meta.url))
  // What comes out is code, and some of it is templates. So: no escaping, and no braces.
  const all = Mustache.render(String(source).replaceAll('\r\n', '\n'), data, undefined, {
    tags: ['<%', '%>'],
    escape: String,
  })
  const [, ...sections] = all.split(/^=== /m)
  return sections.map((section) => {
    const end = section.indexOf('\n')
    return { path: section.slice(0, end), text: section.slice(end + 1) }
  })
}
