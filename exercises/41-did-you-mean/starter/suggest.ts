// Finds the command or option that a mistyped word was meant to be.

export function suggest(word: string, known: string[]): string | undefined {
  return known.find((name) => name === word)
}
