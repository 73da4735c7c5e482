import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { greet } from '#attempt/greeter.ts'
import { listen } from '../../chapters/01-socket/src/index.ts'
import { openSocket, urlOf } from '../../chapters/checks/support/sockets.ts'

/** A real connection, on which each piece is read before the next is sent. */
async function connect() {
  let accepted = null
  const url = await urlOf(listen((socket) => (accepted = socket), { port: 0 }))
  const client = await openSocket(url)
  const received = client.toArray()
  while (!accepted) await nextTurn()
  greet(accepted)
  return {
    accepted,
    async send(piece) {
      client.write(piece)
      do await nextTurn()
      while (accepted.bytesRead < client.bytesWritten && !accepted.destroyed)
    },
    async finish() {
      client.end()
      return Buffer.concat(await received).toString()
    },
  }
}

async function replyTo(...pieces) {
  const connection = await connect()
  for (const piece of pieces) await connection.send(piece)
  return connection.finish()
}

test('a person at a terminal is greeted line by line', async () => {
  const connection = await connect()
  await connection.send('Ada\n')
  const why = 'The line is complete, and the client is waiting for its greeting'
  expect(connection.accepted.bytesWritten, why).toBeGreaterThan(0)
  for (const line of ['\n', 'Zoë\r\n', 'bye\n']) await connection.send(line)
  expect(await connection.finish(), 'This worked before: keep it working').toBe(
    'Hello, Ada!\nHello, Zoë!\nGoodbye!\n',
  )
})

test('a script sends its whole list at once', async () => {
  const why = 'Three names came in one write. How many data events is that?'
  expect(await replyTo('Ada\nGrace\r\n\nLinus\n'), why).toBe(
    'Hello, Ada!\nHello, Grace!\nHello, Linus!\n',
  )
})

test('a poor connection delivers a list in pieces', async () => {
  const why = 'The pieces were "Ada\\nGr", "ace ", "Hopper\\r" and "\\nLin"'
  expect(await replyTo('Ada\nGr', 'ace ', 'Hopper\r', '\nLin'), why).toBe(
    'Hello, Ada!\nHello, Grace Hopper!\n',
  )
})

test('a name from anywhere survives, wherever it is cut', async () => {
  const bytes = Array.from(Buffer.from('Zoë\n美咲\n'), (byte) => Buffer.of(byte))
  const why = 'These came one byte at a time. What does toString() make of half a letter?'
  expect(await replyTo(...bytes), why).toBe('Hello, Zoë!\nHello, 美咲!\n')
})

test('nothing after bye is answered', async () => {
  const why = 'A script does not wait for Goodbye before it sends the next line'
  const connection = await connect()
  await connection.send('Ada\nbye\nGrace\n')
  expect(await connection.finish(), why).toBe('Hello, Ada!\nGoodbye!\n')
  const late = 'A write after end() breaks the socket, and can lose replies not yet sent'
  expect(connection.accepted.errored?.message, late).toBeUndefined()
})

test('one client does not finish the line of another', async () => {
  const slow = await connect()
  await slow.send('Gra')
  const why = 'Another client was in the middle of a name. Whose is the unfinished line?'
  expect(await replyTo('Ada\n'), why).toBe('Hello, Ada!\n')
  await slow.send('ce\n')
  expect(await slow.finish(), why).toBe('Hello, Grace!\n')
})
