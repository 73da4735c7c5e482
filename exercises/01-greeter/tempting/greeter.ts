// Tempting, and wrong: each read is decoded alone, and a read can end inside a character.
import type { Socket } from 'node:net'

export function greet(socket: Socket): void {
  let unfinished = ''
  socket.on('data', (bytes: Buffer) => {
    const lines = (unfinished + bytes.toString()).split('\n')
    unfinished = lines.pop() ?? ''
    for (const line of lines) {
      if (socket.writableEnded) return
      answer(socket, line)
    }
  })
}

function answer(socket: Socket, line: string): void {
  const name = line.trim()
  if (name === 'bye') socket.end('Goodbye!\n')
  else if (name !== '') socket.write(`Hello, ${name}!\n`)
}
