// Tempting, and wrong: it writes any file that is missing, even one deleted on purpose.
import type { Draft } from '../../../chapters/42-new-apps/src/cli/blueprint.ts'

export interface Versions {
  /** What `phyllo new` wrote, on the day that the app was made. */
  original: Draft[]
  /** What it would write today. */
  latest: Draft[]
  /** What is in the app's folder now. */
  current: Draft[]
}

export interface Plan {
  write: Draft[]
  remove: string[]
  conflicts: string[]
}

export function planUpgrade({ original, latest, current }: Versions): Plan {
  const [before, after, mine] = [original, latest, current].map(textsByPath)
  const plan: Plan = { write: [], remove: [], conflicts: [] }
  for (const path of [...new Set([...before.keys(), ...after.keys()])].sort()) {
    const text = after.get(path)
    if (text === mine.get(path)) continue
    if (mine.has(path) && text === before.get(path)) continue
    if (mine.has(path) && mine.get(path) !== before.get(path)) plan.conflicts.push(path)
    else if (text === undefined) plan.remove.push(path)
    else plan.write.push({ path, text })
  }
  return plan
}

function textsByPath(drafts: Draft[]): Map<string, string> {
  return new Map(drafts.map(({ path, text }) => [path, text.replaceAll('\r\n', '\n')]))
}
