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

export function totals({ nodes, samples }: Profile): Cost[] {
  const names = new Map(nodes.map((node) => [node.id, nameOf(node.callFrame)]))
  const callers = new Map<number, number>()
  for (const { id, children = [] } of nodes) {
    for (const child of children) callers.set(child, id)
  }

  /** The running function first. The root, which has no caller, is left out. */
  function stackAt(id: number): string[] {
    const stack: string[] = []
    for (let at = id; callers.has(at); at = callers.get(at) as number) {
      stack.push(names.get(at) as string)
    }
    return stack
  }

  const hits = new Map<number, number>()
  for (const id of samples) hits.set(id, (hits.get(id) ?? 0) + 1)

  const costs = new Map<string, Cost>()
  for (const [id, count] of hits) {
    const stack = stackAt(id)
    // However often a function is on the stack, the moment passes only once.
    for (const name of new Set(stack)) {
      const cost = costs.get(name) ?? { name, self: 0, total: 0 }
      costs.set(name, cost)
      cost.total += count
      if (name === stack[0]) cost.self += count
    }
  }
  costs.delete('(idle)')
  return [...costs.values()].sort((a, b) => b.total - a.total)
}
