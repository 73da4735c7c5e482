// Files routes under the fixed words that they start with, so that most need not be tried.

interface Drawer<Item> {
  /** In the order that they were added, with those of the drawers above. */
  items: Item[]
  below: Map<string, Drawer<Item>>
}

/** A suffix may be a format, so /todos.csv must lead where /todos does. */
function keyOf(segment: string): string {
  const dot = segment.indexOf('.')
  return dot === -1 ? segment : segment.slice(0, dot)
}

function file<Item>(drawer: Drawer<Item>, item: Item): void {
  drawer.items.push(item)
  for (const inner of drawer.below.values()) file(inner, item)
}

export class Shortlist<Item> {
  readonly #top: Drawer<Item> = { items: [], below: new Map() }

  add(pattern: string, item: Item): void {
    let drawer = this.#top
    for (const segment of pattern.replace('{.format}', '').split('/').slice(1)) {
      if (/^$|[{%]/.test(segment)) break
      const key = keyOf(segment)
      const inner = drawer.below.get(key) ?? {
        items: [...drawer.items],
        below: new Map(),
      }
      drawer.below.set(key, inner)
      drawer = inner
    }
    file(drawer, item)
  }

  /** Every item whose pattern could fit the path, and perhaps some that cannot. */
  for(path: string): Item[] {
    let drawer = this.#top
    for (let start = 1; start < path.length && drawer.below.size > 0; ) {
      const slash = path.indexOf('/', start)
      const end = slash === -1 ? path.length : slash
      const inner = drawer.below.get(keyOf(path.slice(start, end)))
      if (!inner) break
      drawer = inner
      start = end + 1
    }
    return drawer.items
  }
}
