// npm run sync FILE: carries an edit to every copy of that version of the file.
// npm run sync: fills in missing copies, as a new chapter needs, and reports drift.
import { spawnSync } from 'node:child_process'
import { join, relative, resolve } from 'node:path'
import { listVersions, ROOT, type Version } from './course.ts'
import { findDrift } from './drift.ts'
import { readText, writeText } from './files.ts'
import { UsageError } from './terminal.ts'

const short = (path: string) => relative(ROOT, path)
const copiesOf = ({ file, holders }: Version) =>
  holders.map(({ folder }) => join(folder, file))

function git(args: string[], input?: string): string {
  return spawnSync('git', args, { cwd: ROOT, input, encoding: 'utf8' }).stdout ?? ''
}

/** A copy is merely behind if the source once had its very text. Otherwise it is edited. */
function isBehind(text: string, source: string, lastSynced?: string): boolean {
  if (text === lastSynced) return true
  const hash = git(['hash-object', '--stdin'], text).trim()
  const history = git(['log', '--raw', '--no-abbrev', '--format=', '--', source])
  return hash !== '' && history.includes(hash)
}

function carry(source: string): void {
  const versions = listVersions()
  const version = versions.find((candidate) => copiesOf(candidate).includes(source))
  const text = version && readText(source)
  if (!version || text === undefined) {
    throw new UsageError(
      `${short(source)} is not a chapter's file. See chapters/outline.ts.`,
    )
  }

  const record = join(ROOT, '.cache/synced', version.holders[0].id, version.file)
  const stale = copiesOf(version).filter((path) => readText(path) !== text)
  const edited = stale.filter((path) => {
    const copy = readText(path)
    return copy !== undefined && !isBehind(copy, source, readText(record))
  })
  if (edited.length > 0) {
    const advice =
      'Move what you want to keep into one copy, delete the rest, and sync it.'
    const lines = edited.map((path) => `${short(path)} has an edit of its own.`)
    throw new UsageError([...lines, `Nothing was changed. ${advice}`].join('\n'))
  }

  for (const path of [...stale, record]) writeText(path, text)
  for (const path of stale) console.log(`Updated ${short(path)}`)
  if (stale.length === 0) console.log('Every copy is up to date.')
  for (const later of versions.slice(versions.indexOf(version) + 1)) {
    if (later.file !== version.file) continue
    console.log(`Make the same edit by hand, then sync: ${short(copiesOf(later)[0])}`)
  }
}

function fillIn(): void {
  for (const [source, ...copies] of listVersions().map(copiesOf)) {
    const text = readText(source)
    for (const path of copies) {
      if (text === undefined || readText(path) !== undefined) continue
      writeText(path, text)
      console.log(`Created ${short(path)}`)
    }
  }
  const problems = findDrift()
  if (problems.length > 0) throw new UsageError(problems.join('\n'))
  console.log('Every copy is up to date.')
}

const files = process.argv.slice(2)
if (files.length === 0) fillIn()
for (const file of files) carry(resolve(file))
