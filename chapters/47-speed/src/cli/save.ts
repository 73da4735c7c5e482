// Writes drafts to the disk: all of them, or none if any would destroy somebody's work.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Draft } from './blueprint.ts'

function read(path: string): string | undefined {
  return existsSync(path)
    ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n')
    : undefined
}

/** Gives the drafts that were not there already. `remedy` is the advice for a clash. */
export function save(
  folder: string,
  drafts: Draft[],
  { force = false, remedy }: { force?: boolean; remedy: string },
): Draft[] {
  const changes = drafts.filter(({ path, text }) => read(join(folder, path)) !== text)
  const clash = changes.find(({ path }) => existsSync(join(folder, path)))
  if (clash && !force) {
    throw new Error(
      `${join(folder, clash.path)} exists, so nothing was written. ${remedy}`,
    )
  }
  for (const { path, text } of changes) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  return changes
}
