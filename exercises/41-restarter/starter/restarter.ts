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

  async function restart(): Promise<void> {
    const old = server
    server = undefined
    await old?.stop()
    server = await start()
  }

  function changed(): void {
    restart().catch(report)
  }

  return { changed }
}
