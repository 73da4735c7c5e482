// Boils each contestant's samples down to a line, and prints the lines as a table.
import type { Sample } from './measure.ts'

export interface Line extends Sample {
  label: string
  /** From the slowest round to the fastest, as a share of the median. */
  spread: number
  /** To the first line: taken within each round, and then the median of those. */
  ratio: number
  /** Half of the rounds had a ratio between these. */
  usual: { low: number; high: number }
}

export interface Result {
  name: string
  title: string
  lines: Line[]
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

const rounded = (value: number, digits: number) => Number(value.toFixed(digits))

export function summarize(samples: Map<string, Sample[]>): Line[] {
  const middle = (all: Sample[], name: keyof Sample) =>
    median(all.map((it) => it[name] ?? NaN))
  const [baseline] = samples.values()
  return [...samples].map(([label, all]) => {
    const [rates, rate] = [all.map((it) => it.rate), middle(all, 'rate')]
    const ratios = rates
      .map((it, round) => it / baseline[round].rate)
      .sort((a, b) => a - b)
    const quarter = ratios.length >> 2
    return {
      label,
      rate: Math.round(rate),
      spread: rounded((Math.max(...rates) - Math.min(...rates)) / rate, 2),
      p99: rounded(middle(all, 'p99'), 1) || undefined,
      memory: Math.round(Math.max(...all.map((it) => it.memory ?? 0))) || undefined,
      ratio: rounded(median(ratios), 2),
      usual: {
        low: rounded(ratios[quarter], 2),
        high: rounded(ratios[ratios.length - 1 - quarter], 2),
      },
    }
  })
}

/** It is Markdown as well, so the book shows the very same table. */
export function tableOf({ lines }: Result): string {
  const row = (label: string, ...cells: string[]) =>
    `| ${label.padEnd(24)} | ${cells.map((it) => it.padStart(10)).join(' | ')} |`
  return [
    row('', 'Per second', 'Spread', 'p99, ms', 'Peak MiB', 'Ratio', 'Usually'),
    row('-'.repeat(24), ...Array(6).fill('---------:')),
    ...lines.map(({ label, rate, spread, p99, memory, ratio, usual }) =>
      row(
        label,
        rate.toLocaleString('en'),
        `${Math.round(spread * 100)}%`,
        p99?.toFixed(1) ?? '',
        `${memory ?? ''}`,
        ratio.toFixed(2),
        label === lines[0].label
          ? ''
          : `${usual.low.toFixed(2)}–${usual.high.toFixed(2)}`,
      ),
    ),
  ].join('\n')
}
