// Tempting, and wrong: it ignores a save that comes after the new server read the code.

export interface Server {
  /** Resolves once the port is free. */
  stop(): Promise<void>
}

export function restarter(
  start: () => Promise<Server>,
  report: (error: unknown) => void,
): { changed(): void } {
  let server: Server | undefined
  let restarting = false

  async function restart(): Promise<void> {
    restarting = true
    try {
      await server?.stop()
      server = undefined
      server = await start()
    } catch (error) {
      report(error)
    }
    restarting = false
  }

  function changed(): void {
    if (!restarting) void restart()
  }

  return { changed }
}
