// Greets each name that a client sends, until it says bye.
import type { Socket } from 'node:net'

export function greet(socket: Socket): void {
  socket.on('data', (bytes: Buffer) => {
    if (socket.writableEnded) return
    answer(socket, bytes.toString())
  })
}

function answer(socket: Socket, line: string): void {
  const name = line.trim()
  if (name === 'bye') socket.end('Goodbye!\n')
  else if (name !== '') socket.write(`Hello, ${name}!\n`)
}
