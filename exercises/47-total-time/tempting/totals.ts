// Tempting, and wrong: it adds up subtrees, and a recursive call is inside its caller's.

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
  const hits = new Map<number, number>()
  for (const id of samples) hits.set(id, (hits.get(id) ?? 0) + 1)
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const costs = new Map<string, Cost>()

  function samplesUnder(id: number): number {
    const own = hits.get(id) ?? 0
    const children = byId.get(id)?.children ?? []
    return children.reduce((sum, child) => sum + samplesUnder(child), own)
  }

  for (const { id, callFrame } of nodes) {
    const name = nameOf(callFrame)
    const cost = costs.get(name) ?? { name, self: 0, total: 0 }
    costs.set(name, cost)
    cost.self += hits.get(id) ?? 0
    cost.total += samplesUnder(id)
  }
  costs.delete('(root)')
  costs.delete('(idle)')
  return [...costs.values()].filter((it) => it.total).sort((a, b) => b.total - a.total)
}
