// npm run check 5 DIR: runs the checks of chapters 1 to 5 on a reader's folder.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { findChapter } from './course.ts'
import { paint, UsageError } from './terminal.ts'
import { passed, startVitest } from './vitest.ts'

const [name, given] = process.argv.slice(2)
const chapter = findChapter(name)
const folder = resolve(given ?? chapter.folder)
if (!existsSync(join(folder, 'main.ts'))) {
  throw new UsageError(`${folder} is not ready. First: npm run begin ${name} ${given}`)
}

const needed = [...chapter.adds, ...chapter.changes]
const missing = needed.filter((file) => !existsSync(join(folder, file)))
if (missing.length > 0) throw new UsageError(`Still to create: ${missing.join(', ')}`)

const env = { CHECK_CHAPTER: chapter.id, CHECK_FOLDER: folder }
if (await passed(startVitest(['--config', 'chapters/tools/check.config.ts'], env))) {
  console.log(paint('green', `Chapter ${chapter.number} works.`))
} else {
  const argument = /\s/.test(given ?? '') ? `"${given}"` : given
  if (given) console.log(`To compare with ours: npm run diff ${name} ${argument}`)
  process.exitCode = 1
}
