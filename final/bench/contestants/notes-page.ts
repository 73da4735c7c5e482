// The page as the other frameworks make it: SQL written by hand and prepared once, and mustache.
import Mustache from 'mustache'
import initSqlJs from 'sql.js'
import { BOTTOM, LIST, NOTES, TOP } from './work.ts'

const { Database } = await initSqlJs({ useOldExtensionFunctions: false } as object)
const db = new Database()
// Phyllo says this to SQLite, and it matters a lot, so the others get it too.
db.run('PRAGMA locking_mode = EXCLUSIVE')
db.run('CREATE TABLE notes (id INTEGER PRIMARY KEY, title TEXT, votes INTEGER)')
for (const { title, votes } of NOTES) {
  db.run('INSERT INTO notes (title, votes) VALUES (?, ?)', [title, votes])
}
const select = db.prepare('SELECT id, title, votes FROM notes ORDER BY id LIMIT 12')
const LAYOUT = `${TOP}{{> content}}${BOTTOM}`

export function notesPage(): string {
  const notes: object[] = []
  while (select.step()) notes.push(select.getAsObject())
  select.reset()
  return Mustache.render(LAYOUT, { title: 'Notes', notes }, { content: LIST })
}
