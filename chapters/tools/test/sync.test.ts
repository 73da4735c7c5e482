import { appendFileSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { needProgram } from '../../checks/support/processes.ts'
import { chapters, listVersions, ROOT } from '../course.ts'
import { findDrift } from '../drift.ts'
import { readText, writeText } from '../files.ts'
import { copyCourse } from './copy.ts'

test('no copy has drifted, and final/ is the last chapter', () => {
  expect(findDrift()).toEqual([])
})

test('every chapter folder is in the outline, with a README', () => {
  const folders = readdirSync(join(ROOT, 'chapters')).filter((name) => /^\d/.test(name))
  expect(folders.sort()).toEqual(chapters.map(({ id }) => id))
  for (const { id, folder, title } of chapters) {
    expect(readText(folder, 'README.md')).toContain(title)
    expect(readText(ROOT, 'README.md')).toContain(`[${title}](site/chapters/${id}.md)`)
  }
})

test('no chapter imports from outside itself', () => {
  // A blueprint is the text of some other app.
  for (const { file, holders } of listVersions().filter(
    (it) => !it.file.endsWith('.txt'),
  )) {
    const imports = readText(holders[0].folder, file).matchAll(/from '(\.[^']*|phyllo)'/g)
    for (const [, path] of imports) {
      expect(path, file).not.toBe('phyllo')
      expect(join(file, '..', path), file).not.toMatch(/^\.\./)
    }
  }
})

test('the guard finds a drifted copy, a changed final/ and a stray file', () => {
  const { root, npm } = copyCourse()
  expect(npm('sync').status).toBe(0)
  appendFileSync(join(root, 'chapters/05-middleware/src/http/head.ts'), '// drift\n')
  appendFileSync(join(root, 'final/src/index.ts'), '// untaught\n')
  writeText(join(root, 'final/src/extra.ts'), '')
  rmSync(join(root, 'chapters/03-responses/src/http/url.ts'))

  const { status, output } = npm('sync')
  expect(status).toBe(1)
  expect(output).toContain("05-middleware/src/http/head.ts differs from 02-parsing's")
  expect(output).toContain('final/src/index.ts differs')
  expect(output).toContain('final/src/extra.ts is not in the outline')
  expect(output).toMatch(/Created .*03-responses.*url\.ts/)
})

test('sync carries an edit to its own version, names the later ones, and loses none', (context) => {
  needProgram(context, 'git')
  const { root, npm, git } = copyCourse()
  git('init')
  git('add', 'chapters')
  git('commit', '--message=Start')
  const path = (id) => `chapters/${id}/src/http/url.ts`
  const edit = (id, text) => appendFileSync(join(root, path(id)), text)
  const text = (id) => readText(root, path(id))

  edit('04-routing', '// one\n')
  expect(npm('sync', path('02-parsing')).output).toMatch(/04-routing.*edit of its own/)
  expect(npm('sync', path('04-routing')).output).toMatch(/by hand.*08-forms/)
  edit('02-parsing', '// two\n')
  expect(npm('sync', path('02-parsing')).status).toBe(0)
  expect(text('07-layouts')).toMatch(/\/\/ one\n\/\/ two\n$/)
  expect(text('08-forms')).not.toContain('// one')

  edit('03-responses', '// mine\n')
  edit('05-middleware', '// yours\n')
  expect(npm('sync', path('03-responses')).status).toBe(1)
  expect(text('05-middleware')).toContain('// yours')
  expect(text('04-routing')).not.toContain('// mine')
})
