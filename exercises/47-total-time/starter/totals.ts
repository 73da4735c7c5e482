// Reads a CPU profile, and charges each function for all that it called.

export interface CallFrame {
  functionName: string
  url: string
  /** Counted from 0. */
  lineNumber: number
}

export interface Profile {
  /** A tree, in no promised order. A node's children are the ids of what it called. */
  nodes: { id: number; callFrame: CallFrame; children?: number[] }[]
  /** For each moment at which V8 looked, the id of the node that was running. */
  samples: number[]
}

export interface Cost {
  name: string
  self: number
  total: number
}

export function nameOf({ functionName, url, lineNumber }: CallFrame): string {
  const name = functionName || '(no name)'
  return url ? `${name} ${url}:${lineNumber + 1}` : name
}

export function totals(profile: Profile): Cost[] {
  return []
}
