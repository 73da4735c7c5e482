// Runs one of the course's commands, first installing whatever is missing.
// It is plain JavaScript because tsx may be one of the missing things.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'

const root = new URL('../../', import.meta.url)

function readJson(path) {
  const url = new URL(path, root)
  return existsSync(url) ? JSON.parse(readFileSync(url, 'utf8')) : undefined
}

function isInstalled() {
  const { packages } = readJson('package-lock.json')
  const names = Object.keys({
    ...packages[''].dependencies,
    ...packages[''].devDependencies,
  })
  return names
    .map((name) => `node_modules/${name}`)
    .every((path) => readJson(`${path}/package.json`)?.version === packages[path].version)
}

function fail(message) {
  console.error(message)
  process.exit(1)
}

const [major, minor] = process.versions.node.split('.').map(Number)
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`Phyllo needs Node 20.19 or later. This is ${process.version}.`)
}

if (!isInstalled()) {
  const npm = process.env.npm_execpath ?? fail('Run this command through npm.')
  console.log('Installing packages. This happens once.')
  const options = { cwd: root, stdio: 'inherit' }
  const { status } = spawnSync(process.execPath, [npm, 'ci', '--include=dev'], options)
  if (status !== 0)
    fail('The install failed. Mend what npm reports above, and try again.')
}

const [script] = process.argv.splice(2, 1)
const scriptUrl = pathToFileURL(script)
// npm moves to the package's folder, but a path that the reader types is from theirs.
process.chdir(process.env.INIT_CWD ?? '.')

// A reader such as `head` may stop listening, which is no fault of ours.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error
  process.exit()
})

const { register } = await import('tsx/esm/api')
register()
await import(scriptUrl).catch((error) => {
  if (error.name === 'UsageError') fail(error.message)
  throw error
})
