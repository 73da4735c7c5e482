// For each kind of field: the input that a form shows, and the code for a sample value.
import type { Kind } from '../schema/kinds.ts'

export const CONTROLS: { [Name in Kind]?: { attributes?: string; hint?: string } } = {
  int: { attributes: 'type="number"' },
  float: { attributes: 'type="number" step="any"' },
  date: { attributes: 'type="date"' },
  // The browser's own input for a time has no zone, and so means no one instant.
  datetime: { hint: 'With its zone, such as 2026-03-04T09:30Z' },
}

export const SAMPLES: Record<Kind, (choice?: string, min?: number | string) => string> = {
  string: (choice, min = 1) =>
    choice ? `${JSON.stringify(choice)} as const` : `'${'a'.repeat(Number(min) || 1)}'`,
  int: (_, min = 1) => `${min}`,
  float: (_, min = 1.5) => `${min}`,
  boolean: () => 'true',
  date: (_, min = '2026-03-04') => `'${min}'`,
  datetime: () => 'new Date()',
  uuid: () => 'crypto.randomUUID()',
  bytes: () => "Buffer.from('a')",
  list: () => '[]',
  json: () => '{}',
}
