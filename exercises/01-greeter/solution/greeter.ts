// Greets each name that a client sends, until it says bye.
import type { Socket } from 'node:net'

export function greet(socket: Socket): void {
  let unfinished = ''
  // The socket's decoder holds half a character back until the rest of it arrives.
  socket.setEncoding('utf8')
  socket.on('data', (text: string) => {
    const lines = (unfinished + text).split('\n')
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
