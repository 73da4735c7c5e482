// Measures how the server bears slow clients, stalled ones and a shutdown, on loopback.
// Run it with: npx tsx final/bench/endurance.ts
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { connect, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as pause } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { RequestParser } from '../src/http/parser.ts'

const MiB = 2 ** 20
const folder = mkdtempSync(join(tmpdir(), 'phyllo-endurance-'))

async function startServer() {
  const script = fileURLToPath(new URL('endurance-server.ts', import.meta.url))
  const child = spawn(process.execPath, [...process.execArgv, script, folder])
  child.stderr.pipe(process.stderr)
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  const url: string = (await lines.next()).value
  return {
    get: async (path: string) => (await fetch(url + path)).text(),
    async open(text: string): Promise<Socket> {
      const socket = connect(Number(new URL(url).port), '127.0.0.1')
      await once(socket, 'connect')
      socket.write(text)
      return socket
    },
    /** Gives the number of requests that reached the /work handler. */
    async stop(): Promise<number> {
      child.kill('SIGTERM')
      return Number((await lines.next()).value)
    },
  }
}

async function slowDownload(): Promise<string> {
  writeFileSync(join(folder, 'big'), '')
  truncateSync(join(folder, 'big'), 1024 * MiB)
  const server = await startServer()
  const memory = async () => Number(await server.get('/memory')) / MiB
  // Starting up leaves garbage, whose collection would hide any growth.
  await pause(20_000)
  const before = await memory()

  const socket = await server.open('GET /files/big HTTP/1.0\r\n\r\n')
  await pause(5000)
  let [received, allowed, peak] = [0, 0, await memory()]
  for await (const bytes of socket) {
    received += bytes.length
    if (received < allowed) continue
    allowed += 2 * MiB
    await pause(50)
    peak = Math.max(peak, await memory())
  }
  await server.stop()
  return `${Math.floor(received / MiB)} MiB sent, memory ${before.toFixed(0)} to ${peak.toFixed(0)} MiB`
}

async function stalledConnections(): Promise<string> {
  const server = await startServer()
  async function latency(): Promise<string> {
    const times: number[] = []
    for (let count = 0; count < 500; count += 1) {
      const start = performance.now()
      await (await server.open('GET /hello HTTP/1.0\r\n\r\n')).toArray()
      times.push(performance.now() - start)
    }
    times.sort((a, b) => a - b)
    return `median ${times[250].toFixed(1)} ms, p99 ${times[495].toFixed(1)} ms`
  }
  await latency()
  const alone = await latency()
  const halves = ['GET / HTTP/1.1\r\nHo', 'PUT / HTTP/1.0\r\nContent-Length: 9\r\n\r\nab']
  const stalled: Socket[] = []
  while (stalled.length < 1000)
    stalled.push(await server.open(halves[stalled.length % 2]))
  const crowded = await latency()
  const open = stalled.filter(
    (socket) => socket.readableLength === 0 && !socket.destroyed,
  )
  for (const socket of stalled) socket.destroy()
  await server.stop()
  return `alone: ${alone}. Beside ${open.length} stalled connections: ${crowded}`
}

async function shutdownUnderLoad(): Promise<string> {
  const server = await startServer()
  const request = 'GET /work HTTP/1.1\r\nHost: a\r\n\r\n'
  let [sent, answered] = [0, 0]
  async function askUntilClosed(): Promise<void> {
    const socket = await server.open(request)
    sent += 1
    for await (const bytes of socket) {
      answered += Number(String(bytes).endsWith('Done'))
      if (!bytes.includes('keep-alive')) continue
      socket.write(request)
      sent += 1
    }
  }
  const clients = Promise.allSettled(Array.from({ length: 200 }, askUntilClosed))
  await pause(3000)
  const accepted = await server.stop()
  await clients
  return `${sent} sent, ${accepted} reached the handler, ${answered} answered`
}

/** The worst way to cut a request: chunks of one byte, arriving one byte at a time. */
function worstCutting(): string {
  const times = [5_000, 50_000, 500_000].map((size) => {
    const head = 'PUT / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n'
    const bytes = Buffer.from(`${head}${'1\r\na\r\n'.repeat(size)}0\r\n\r\n`)
    const parser = new RequestParser()
    const start = performance.now()
    for (let index = 0; !parser.next(); index += 1) {
      parser.push(bytes.subarray(index, index + 1))
    }
    return `${size} chunks in ${(performance.now() - start).toFixed(0)} ms`
  })
  return times.join(', ')
}

try {
  console.log('A slow download:', await slowDownload())
  console.log('A request,', await stalledConnections())
  console.log('A shutdown under load:', await shutdownUnderLoad())
  console.log('Parsing:', worstCutting())
} finally {
  rmSync(folder, { recursive: true })
}
