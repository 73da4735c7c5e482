// Cuts a page's snippets out of its chapter's files, and keeps track of what was shown.
//
//   @code FILE             every change to the file that has not been shown yet
//   @code FILE until NAME  the same, as far as the end of a definition
//   @code FILE only NAME   one definition, whole
//   @fold FILE             like @code FILE, but folded away
import { compare, type Row, toHunks } from '../../../chapters/tools/changes.ts'
import { before, type Chapter } from '../../../chapters/tools/course.ts'
import { readText } from '../../../chapters/tools/files.ts'
import { findLines, listDefinitions } from './definitions.ts'

export const DIRECTIVE = /^@(code|fold) (\S+)(?: (until|only) (.+))?$/gm

export interface Snippet {
  /** What the reader is to do with it. */
  action: 'create' | 'add at the end' | 'change' | 'delete' | 'given to you'
  rows: Row[]
}

const isChange = (row: Row) => row.kind !== 'same'
const plain = (row: Row): Row => ({ ...row, kind: 'same' })

export class Snippets {
  readonly #chapter: Chapter
  /** Each file as the reader has it so far: a change that was shown has been made. */
  readonly #files = new Map<string, Row[]>()

  constructor(chapter: Chapter) {
    this.#chapter = chapter
  }

  take(file: string, how?: string, selector?: string): Snippet {
    const { id, folder, adds, removes, supplied } = this.#chapter
    const source = readText(folder, file) ?? ''
    const lines = selector ? findLines(source, selector) : { first: 1, last: Infinity }
    if (!lines) throw new Error(`${id}/${file} has no ${selector}`)
    const inRange = ({ line }: Row) =>
      line <= lines.last && (how !== 'only' || line >= lines.first)

    const rows = this.#rowsOf(file)
    const wanted = new Set(
      rows.filter((row) => inRange(row) && (how === 'only' || isChange(row))),
    )
    if (wanted.size === 0) throw new Error(`${id}/${file} has nothing left to show`)
    const remaining = rows.filter((row) => !(wanted.has(row) && row.kind === 'removed'))
    this.#files.set(
      file,
      remaining.map((row) => (wanted.has(row) ? plain(row) : row)),
    )

    const given = !file.startsWith('src/') || supplied.includes(file)
    if (removes.includes(file)) return { action: 'delete', rows: [...wanted] }
    if (adds.includes(file)) {
      if (how === 'only' && !given)
        throw new Error(`Show ${id}/${file} from the top down`)
      const typed = wanted.has(rows[0]) ? 'create' : 'add at the end'
      return {
        action: given ? 'given to you' : typed,
        rows: trim([...wanted].map(plain)),
      }
    }
    const shown =
      how === 'only' ? trim([...wanted]) : withContext(rows, wanted, file, source)
    return { action: given ? 'given to you' : 'change', rows: shown }
  }

  /** The lines of src/ that this chapter adds or removes, and no snippet has shown. */
  unshown(): string[] {
    const { adds, changes, removes } = this.#chapter
    return [...adds, ...changes, ...removes]
      .filter((file) => file.startsWith('src/'))
      .flatMap((file) =>
        this.#rowsOf(file)
          .filter((row) => isChange(row) && row.text.trim() !== '')
          .map((row) => `${file}:${row.line} ${row.kind}: ${row.text}`),
      )
  }

  #rowsOf(file: string): Row[] {
    const previous = before(this.#chapter)
    const old = previous && readText(previous.folder, file)
    return this.#files.get(file) ?? compare(old, readText(this.#chapter.folder, file))
  }
}

function trim(rows: Row[]): Row[] {
  const hasText = (row: Row) => row.text.trim() !== ''
  return rows.slice(rows.findIndex(hasText), rows.findLastIndex(hasText) + 1)
}

/** The changes with a little of the file around them, each run under a line that places it. */
function withContext(rows: Row[], wanted: Set<Row>, file: string, source: string): Row[] {
  const definitions = file.endsWith('.ts') ? listDefinitions(source) : []
  const typedSoFar = rows.filter((row) => wanted.has(row) || row.kind !== 'added')
  return toHunks(typedSoFar, (row) => wanted.has(row), 2).flatMap((hunk) => {
    const shown = trim(hunk).map((row) => (wanted.has(row) ? row : plain(row)))
    const { line } = shown[0]
    if (line === 1) return shown
    const around = definitions.findLast(({ first, last }) => first < line && line <= last)
    const place = around?.name && around.name !== 'imports' ? ` in ${around.name}` : ''
    return [
      { kind: 'same', line, text: file.endsWith('.ts') ? `// …${place}` : '…' },
      ...shown,
    ]
  })
}
