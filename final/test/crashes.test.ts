// For the full run: KILLS=100 npm test crashes.
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { expect, test } from 'vitest'
import {
  startNode,
  TSX,
  temporaryFolder,
} from '../../chapters/checks/support/processes.ts'
import { connect } from '../src/index.ts'
import { models } from './writer.ts'

const KILLS = Number(process.env.KILLS ?? 2)

test.each(['sqlite', 'json'])(
  'kill -9 loses no acknowledged write to %s, and halves none',
  async (scheme) => {
    const url = `${scheme}:${join(temporaryFolder(), 'notes')}`
    const acknowledged = []
    for (let round = 0; round < KILLS; round++) {
      const writer = startNode([
        ...TSX,
        join(import.meta.dirname, 'writer.ts'),
        'write',
        url,
      ])
      await writer.waitFor(/^[\da-f-]{36}\n/)
      await pause((round * 37) % 100)
      await writer.stop('SIGKILL')
      acknowledged.push(...writer.output.trim().split('\n'))

      const db = await connect(url, models)
      const copies = new Map()
      for (const { word, padding } of await db.notes.find()) {
        copies.set(word, (copies.get(word) ?? 0) + (padding === 'alone' ? 2 : 1))
      }
      await db.close()
      expect(acknowledged.filter((word) => !copies.has(word))).toEqual([])
      expect(new Set(copies.values())).toEqual(new Set([2]))
    }
    if (process.env.KILLS) {
      console.log(`${scheme}: ${acknowledged.length} writes acknowledged`)
    }
  },
  30_000 * KILLS,
)
