// Shows what a client sends, sixteen bytes to a row.
import type { Socket } from 'node:net'

const ROW_BYTES = 16

export function hexDump(socket: Socket, print: (row: string) => void): void {
  let waiting = Buffer.alloc(0)
  let offset = 0

  socket.on('data', (bytes: Buffer) => {
    waiting = Buffer.concat([waiting, bytes])
    while (waiting.length >= ROW_BYTES) {
      print(formatRow(offset, waiting.subarray(0, ROW_BYTES)))
      waiting = waiting.subarray(ROW_BYTES)
      offset += ROW_BYTES
    }
  })
  // A connection that breaks has no 'end', but every connection has a 'close'.
  socket.on('close', () => {
    if (waiting.length > 0) print(formatRow(offset, waiting))
  })
}

function formatRow(offset: number, bytes: Buffer): string {
  const pairs = Array.from(bytes, (byte) => hex(byte, 2)).join(' ')
  const text = bytes.toString('latin1').replace(/[^ -~]/g, '.')
  return `${hex(offset, 8)}  ${pairs.padEnd(ROW_BYTES * 3 - 1)}  |${text}|`
}

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, '0')
}
