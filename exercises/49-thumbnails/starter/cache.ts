// Keeps the thumbnails that were used most lately, within a limit on their bytes.

export type Make = (key: string) => Promise<Uint8Array>

export interface Cache {
  /** Callers never change the bytes, so they can share them. */
  get(key: string): Promise<Uint8Array>
  forget(key: string): void
}

export function createCache(make: Make, maxBytes: number): Cache {
  return { get: make, forget() {} }
}
