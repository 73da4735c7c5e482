// A new app in a temporary folder, and the chapter's phyllo command to run in it.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../../tools/course.ts'
import { run, temporaryFolder } from './processes.ts'
import { FOLDER } from './target.ts'

export const PHYLLO = join(FOLDER, 'src/cli/phyllo.js')

export function phylloIn(cwd, env = {}) {
  const options = { cwd, env: { ...process.env, DATABASE_URL: undefined, ...env } }
  return (line) => run(process.execPath, [PHYLLO, ...line.split(' ')], options)
}

/** In place of npm install, it links the course's packages, and the app's own Phyllo. */
export function newProject(flags = '') {
  const folder = temporaryFolder()
  const made = phylloIn(folder)(`new . ${flags}`.trim())
  if (made.status !== 0) throw new Error(made.output)
  const link = (target, name) =>
    symlinkSync(target, join(folder, 'node_modules', name), 'junction')
  mkdirSync(join(folder, 'node_modules'))
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (!name.startsWith('.')) link(join(ROOT, 'node_modules', name), name)
  }
  link(join(folder, 'vendor/phyllo'), 'phyllo')

  const node = (...args) => run(process.execPath, args, { cwd: folder })
  return {
    folder,
    phyllo: phylloIn(folder),
    typecheck: () => node('node_modules/typescript/bin/tsc'),
    // Imported together, the app's tests need only one process.
    runTests() {
      const files = readdirSync(join(folder, 'test')).filter((it) =>
        it.includes('.test.'),
      )
      const imports = files.map((file) => `import('./test/${file}')`).join()
      return node('--import=tsx', '--test-reporter=tap', '--eval', imports)
    },
  }
}
