// Shows what a client sends, sixteen bytes to a row.
import type { Socket } from 'node:net'

export function hexDump(socket: Socket, print: (row: string) => void): void {
  socket.on('data', (bytes: Buffer) => print(bytes.toString('hex')))
}
