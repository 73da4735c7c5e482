// Tempting, and wrong: by the time that the log takes its copy, the value has changed.

export class World {
  readonly #values = new Map<string, unknown>()
  readonly #log: { key: string; existed: boolean; before: unknown }[] = []
  #depth = 0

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
    const mark = this.#log.length
    this.#depth += 1
    try {
      return move()
    } catch (error) {
      this.#undoTo(mark)
      throw error
    } finally {
      this.#depth -= 1
      // Until the outermost move is over, it may still need to undo the inner ones.
      if (this.#depth === 0) this.#log.length = 0
    }
  }

  #undoTo(mark: number): void {
    for (const { key, existed, before } of this.#log.splice(mark).reverse()) {
      if (existed) this.#values.set(key, before)
      else this.#values.delete(key)
    }
  }

  #record(key: string): void {
    if (this.#depth === 0) return
    const before = structuredClone(this.#values.get(key))
    this.#log.push({ key, existed: this.#values.has(key), before })
  }
}
