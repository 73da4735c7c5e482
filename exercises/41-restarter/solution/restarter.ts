// Keeps a server running on the latest code.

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
  let unread = false

  async function catchUp(): Promise<void> {
    restarting = true
    while (unread) {
      await server?.stop()
      server = undefined
      // The new server reads every save up to here, and none after.
      unread = false
      try {
        server = await start()
      } catch (error) {
        report(error)
      }
    }
    restarting = false
  }

  function changed(): void {
    unread = true
    if (!restarting) void catchUp()
  }

  return { changed }
}
