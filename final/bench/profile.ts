// Reads a CPU profile, and says which functions the time was spent in.

interface Profile {
  nodes: { id: number; callFrame: { functionName: string; url: string } }[]
  /** For each moment at which V8 looked, the function that was running. */
  samples: number[]
}

export function hottest(json: string, count = 16): string {
  const { nodes, samples }: Profile = JSON.parse(json)
  const names = new Map(
    nodes.map(({ id, callFrame: { functionName, url } }) => {
      const owner = /^node:.*|(?<=node_modules\/)[^/]+/.exec(url)?.[0] ?? ''
      const name = functionName.replace(/^RegExp: .*/s, '(regular expressions)')
      return [id, `${name || '(no name)'}  ${owner}`.trim()]
    }),
  )
  const hits = new Map<string | undefined, number>()
  for (const id of samples) hits.set(names.get(id), (hits.get(names.get(id)) ?? 0) + 1)
  hits.delete('(idle)')
  const total = [...hits.values()].reduce((sum, it) => sum + it)
  return [...hits]
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(([name, it]) => `${((100 * it) / total).toFixed(1).padStart(5)}%  ${name}`)
    .join('\n')
}
