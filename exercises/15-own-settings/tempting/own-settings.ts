// Tempting, and wrong: a list of secrets is not marked secret, so an error prints it.
import type { Variables } from '../../../chapters/15-settings/src/base/settings.ts'
import type { Definitions, Kind, Values } from './types.ts'

export const BOOLEAN: Kind<boolean> = {
  expected: 'true or false',
  fromText(text) {
    if (/^(true|yes|1)$/i.test(text)) return true
    return /^(false|no|0)$/i.test(text) ? false : undefined
  },
  test: (value) => typeof value === 'boolean',
}

export function choice<Word extends string>(...words: Word[]): Kind<Word> {
  return {
    expected: `one of ${words.join(', ')}`,
    fromText: (text) => text,
    test: (value) => words.some((word) => word === value),
  }
}

export function list<Item>(item: Kind<Item>): Kind<Item[]> {
  return {
    expected: `a list with commas between its items, each ${item.expected}`,
    fromText(text) {
      const parts = text.split(',').map((part) => part.trim())
      return parts.filter((part) => part !== '').map((part) => item.fromText(part))
    },
    test: (value) => Array.isArray(value) && value.every((one) => item.test(one)),
  }
}

export function readSettings<Given extends Definitions>(
  definitions: Given,
  variables: Variables,
): Values<Given> {
  const settings: Record<string, unknown> = {}
  const problems: string[] = []
  for (const [name, { kind, default: fallback }] of Object.entries(definitions)) {
    const text = variables[name]?.trim()
    settings[name] = text ? kind.fromText(text) : fallback
    if (!text && fallback === undefined) {
      problems.push(`${name} is not set. It must be ${kind.expected}.`)
    } else if (text && !kind.test(settings[name])) {
      const given = kind.secret ? '' : `, not ${JSON.stringify(text)}`
      problems.push(`${name} must be ${kind.expected}${given}.`)
    }
  }
  if (problems.length > 0) throw new Error(problems.join('\n'))
  return settings as Values<Given>
}
