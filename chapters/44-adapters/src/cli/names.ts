// Works out every name that generated code needs from the one that was typed.
import { UsageError } from './command.ts'

const IRREGULAR = new Map([
  ['person', 'people'],
  ['people', 'people'],
  ['child', 'children'],
  ['children', 'children'],
  ['status', 'statuses'],
])

/** `BlogPost` and `blog-post` are both `blog_post`. */
export function toWord(typed: string): string {
  const word = typed.replace(/([a-z\d])([A-Z])/g, '$1_$2').replaceAll('-', '_')
  if (/^(?!sqlite_)[a-z]\w*$/i.test(word)) return word.toLowerCase()
  throw new UsageError(`"${typed}" cannot be a name. Use A to Z, and then digits or _.`)
}

/** A word that looks plural already is left alone, so `notes` and `note` agree. */
export function plural(word: string): string {
  return word.replace(/[^_]+$/, (last) => {
    if (IRREGULAR.has(last)) return IRREGULAR.get(last) as string
    if (/(ss|x|z|ch|sh)$/.test(last)) return `${last}es`
    return last.endsWith('s') ? last : `${last.replace(/([^aeiou])y$/, '$1ie')}s`
  })
}

export function label(word: string): string {
  const words = word.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ').toLowerCase()
  return words[0].toUpperCase() + words.slice(1)
}
