// A new app in a temporary folder, and the chapter's phyllo command to run in it.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { linkPackages } from './packages.ts'
import { BRIEF, run, temporaryFolder } from './processes.ts'
import { FOLDER } from './target.ts'

export const PHYLLO = join(FOLDER, 'src/cli/phyllo.js')

export function phylloIn(cwd, env = {}) {
  const options = { cwd, env: { ...process.env, DATABASE_URL: undefined, ...env } }
  return (line) => run(process.execPath, [...BRIEF, PHYLLO, ...line.split(' ')], options)
}

export function newProject(flags = '') {
  const folder = temporaryFolder()
  const made = phylloIn(folder)(`new . ${flags}`.trim())
  if (made.status !== 0) throw new Error(made.output)
  linkPackages(folder)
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
