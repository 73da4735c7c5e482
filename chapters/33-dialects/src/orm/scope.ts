// Knows which transaction the running code is in, so that a query cannot miss it.
import { AsyncLocalStorage } from 'node:async_hooks'
import type { Store } from '../stores/store.ts'

/** The transactions around the running code, outermost first. It survives an await. */
const enclosing = new AsyncLocalStorage<Scope[]>()
let running = 0

/** A whole database, or one transaction in it. */
export class Scope {
  readonly #store: Store
  readonly #ancestors: Scope[]
  #ended = false

  constructor(store: Store, ancestors: Scope[] = []) {
    this.#store = store
    this.#ancestors = ancestors
  }

  get store(): Store {
    return this.#innermost().#store
  }

  transaction<Result>(work: (scope: Scope) => Promise<Result>): Promise<Result> {
    const outer = this.#innermost()
    return outer.#store.transaction(async (store) => {
      const scope = new Scope(store, [...outer.#ancestors, outer])
      running += 1
      try {
        return await enclosing.run([...(enclosing.getStore() ?? []), scope], work, scope)
      } finally {
        scope.#ended = true
        running -= 1
        // While it is on, it slows down every promise in the process.
        if (running === 0) enclosing.disable()
      }
    })
  }

  #innermost(): Scope {
    const isOurs = (scope: Scope) => !scope.#ended && scope.#ancestors.includes(this)
    return enclosing.getStore()?.findLast(isOurs) ?? this
  }
}
