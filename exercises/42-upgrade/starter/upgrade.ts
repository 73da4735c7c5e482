// Works out what an upgrade would do to an app, without touching the disk.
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
  return { write: latest, remove: [], conflicts: [] }
}
