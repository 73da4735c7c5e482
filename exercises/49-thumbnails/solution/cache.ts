// Keeps the thumbnails that were used most lately, within a limit on their bytes.

export type Make = (key: string) => Promise<Uint8Array>

export interface Cache {
  /** Callers never change the bytes, so they can share them. */
  get(key: string): Promise<Uint8Array>
  forget(key: string): void
}

export function createCache(make: Make, maxBytes: number): Cache {
  /** From the longest unused to the latest. */
  const kept = new Map<string, Uint8Array>()
  /** Apart from the rest, because they have no size yet and must not be pushed out. */
  const making = new Map<string, Promise<Uint8Array>>()
  let size = 0

  function drop(key: string): void {
    size -= kept.get(key)?.length ?? 0
    kept.delete(key)
  }

  function keep(key: string, bytes: Uint8Array): void {
    if (bytes.length > maxBytes) return
    drop(key)
    kept.set(key, bytes)
    size += bytes.length
    for (const oldest of kept.keys()) {
      if (size <= maxBytes) break
      drop(oldest)
    }
  }

  async function get(key: string): Promise<Uint8Array> {
    const found = kept.get(key)
    if (found) keep(key, found)
    return found ?? making.get(key) ?? start(key)
  }

  async function start(key: string): Promise<Uint8Array> {
    const work = make(key)
    making.set(key, work)
    try {
      const bytes = await work
      // After a forget, the entry is gone, or belongs to newer work.
      if (making.get(key) === work) keep(key, bytes)
      return bytes
    } finally {
      if (making.get(key) === work) making.delete(key)
    }
  }

  function forget(key: string): void {
    drop(key)
    making.delete(key)
  }

  return { get, forget }
}
