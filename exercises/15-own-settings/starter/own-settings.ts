// Reads an app's own settings from variables, and reports every mistake at once.
import type { Variables } from '../../../chapters/15-settings/src/base/settings.ts'
import type { Definitions, Kind, Values } from './types.ts'

export const BOOLEAN: Kind<boolean> = {
  expected: '',
  fromText: (text) => text,
  test: (value) => true,
}

export function choice<Word extends string>(...words: Word[]): Kind<Word> {
  return { expected: '', fromText: (text) => text, test: (value) => true }
}

export function list<Item>(item: Kind<Item>): Kind<Item[]> {
  return { expected: '', fromText: (text) => text, test: (value) => true }
}

export function readSettings<Given extends Definitions>(
  definitions: Given,
  variables: Variables,
): Values<Given> {
  const settings: Record<string, unknown> = {}
  return settings as Values<Given>
}
