// Tempting, and wrong: every read starts a new row, so the network shapes the dump.
import type { Socket } from 'node:net'

const ROW_BYTES = 16

export function hexDump(socket: Socket, print: (row: string) => void): void {
  let offset = 0
  socket.on('data', (bytes: Buffer) => {
    for (let start = 0; start < bytes.length; start += ROW_BYTES) {
      print(formatRow(offset + start, bytes.subarray(start, start + ROW_BYTES)))
    }
    offset += bytes.length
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
