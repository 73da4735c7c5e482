// Finds the command or option that a mistyped word was meant to be.

export function suggest(word: string, known: string[]): string | undefined {
  let nearest: string | undefined
  let fewest = Infinity
  for (const name of known) {
    const letters = withoutDashes(name)
    const slips = distance(withoutDashes(word), letters)
    if (slips > Math.floor(letters.length / 3) || slips >= fewest) continue
    nearest = name
    fewest = slips
  }
  return nearest
}

function withoutDashes(word: string): string {
  return word.replace(/^-+/, '')
}

function distance(from: string, to: string): number {
  // table[i][j] is the distance between from's first i letters and to's first j.
  const table = [Array.from({ length: to.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= from.length; i++) {
    table.push([i])
    for (let j = 1; j <= to.length; j++) {
      const replaced = table[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1)
      table[i][j] = Math.min(replaced, table[i - 1][j] + 1, table[i][j - 1] + 1)
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1)
      }
    }
  }
  return table[from.length][to.length]
}
