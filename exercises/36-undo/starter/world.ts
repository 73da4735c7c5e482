// The state of a game, in which a move that fails is taken back.

export class World {
  readonly #values = new Map<string, unknown>()
  #log: { key: string; before: unknown }[] = []

  keys(): string[] {
    return [...this.#values.keys()].sort()
  }

  get(key: string): unknown {
    return this.#values.get(key)
  }

  set(key: string, value: unknown): void {
    this.#record(key)
    this.#values.set(key, value)
  }

  delete(key: string): void {
    this.#record(key)
    this.#values.delete(key)
  }

  /** If the move throws, all that it did is taken back. A move is never async. */
  attempt<Result>(move: () => Result): Result {
    this.#log = []
    try {
      return move()
    } catch (error) {
      for (const { key, before } of this.#log) this.#values.set(key, before)
      throw error
    }
  }

  #record(key: string): void {
    this.#log.push({ key, before: this.#values.get(key) })
  }
}
