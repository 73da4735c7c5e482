// npm run check 5 DIR: runs the checks of chapters 1 to 5 on a reader's folder.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { findChapter } from './course.ts'
import { paint, UsageError } from './terminal.ts'
import { passed, startVitest } from './vitest.ts'

const [name, given] = process.argv.slice(2)
const chapter = findChapter(name)
const folder = resolve(given ?? '.')
if (!existsSync(join(folder, 'main.ts'))) {
  const advice = `Name one that begin has made: npm run check ${name} ../my-phyllo`
  throw new UsageError(`${folder} is not a folder to type chapters into. ${advice}`)
}

const needed = [...chapter.adds, ...chapter.changes]
const missing = needed.filter((file) => !existsSync(join(folder, file)))
if (missing.some((file) => !file.startsWith('src/'))) {
  throw new UsageError(`First, in the course: npm run begin ${name} "${folder}"`)
}
if (missing.length > 0) throw new UsageError(`Still to create: ${missing.join(', ')}`)

const env = { CHECK_CHAPTER: chapter.id, CHECK_FOLDER: folder }
if (await passed(startVitest(['--config', 'chapters/tools/check.config.ts'], env))) {
  console.log(paint('green', `Chapter ${chapter.number} works in ${folder}`))
} else {
  console.log(`To compare with ours, in the course: npm run diff ${name} "${folder}"`)
  process.exitCode = 1
}
