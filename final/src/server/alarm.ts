// One timer for a connection's whole life. It may ring too early, but never too late.

export class Alarm {
  readonly #ring: () => void
  #timer: NodeJS.Timeout | undefined
  #time = Infinity

  constructor(ring: () => void) {
    this.#ring = ring
  }

  ringBy(time: number): void {
    if (time >= this.#time) return
    this.stop()
    this.#time = time
    const ring = () => {
      this.#time = Infinity
      // setImmediate lets Node look at the socket first, in case the delay was ours.
      setImmediate(this.#ring)
    }
    this.#timer = setTimeout(ring, Math.min(time - performance.now(), 60_000))
  }

  stop(): void {
    clearTimeout(this.#timer)
  }
}
