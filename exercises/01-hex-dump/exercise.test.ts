import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { hexDump } from '#attempt/hex-dump.ts'
import { listen } from '../../chapters/01-socket/src/index.ts'
import { openSocket, urlOf } from '../../chapters/checks/support/sockets.ts'

const REQUEST = Buffer.from('GET /café HTTP/1.1\r\n\r\n')
const ROWS = [
  '00000000  47 45 54 20 2f 63 61 66 c3 a9 20 48 54 54 50 2f  |GET /caf.. HTTP/|',
  '00000010  31 2e 31 0d 0a 0d 0a                             |1.1....|',
]

/** A real connection, on which each piece is read before the next is sent. */
async function connect() {
  let accepted = null
  const url = await urlOf(listen((socket) => (accepted = socket), { port: 0 }))
  const client = await openSocket(url)
  while (!accepted) await nextTurn()
  const rows = []
  hexDump(accepted, (row) => rows.push(row))
  const closed = new Promise((resolve) => accepted.on('close', resolve))
  return {
    rows,
    async send(piece) {
      client.write(piece)
      do await nextTurn()
      while (accepted.bytesRead < client.bytesWritten && !accepted.destroyed)
    },
    async close(how = 'end') {
      client[how]()
      await closed
      await nextTurn()
      return rows
    },
  }
}

async function dump(...pieces) {
  const connection = await connect()
  for (const piece of pieces) await connection.send(piece)
  return connection.close()
}

test('a row is an offset, hex and text', async () => {
  const why = 'Two spaces part the columns, and a short row is padded to line up'
  expect(await dump(REQUEST), why).toEqual(ROWS)
})

test('only printable ASCII shows as text', async () => {
  const [row] = await dump(Buffer.from([0x00, 0x1f, 0x20, 0x7e, 0x7f, 0xc1, 0xff]))
  const why = 'Each byte is two hex digits and one character, whatever its value'
  expect(row, why).toBe(`00000000  ${'00 1f 20 7e 7f c1 ff'.padEnd(47)}  |.. ~...|`)
})

test('a full row is printed at once, and no empty row follows it', async () => {
  const connection = await connect()
  await connection.send('x'.repeat(48))
  const offsets = connection.rows.map((row) => row.slice(0, 8))
  const why = 'The client is still connected, and has sent three full rows'
  expect(offsets, why).toEqual(['00000000', '00000010', '00000020'])
  expect(await connection.close(), 'Nothing was left over to print').toHaveLength(3)
})

test('rows run on from one read to the next', async () => {
  const pieces = [REQUEST.subarray(0, 9), REQUEST.subarray(9, 18), REQUEST.subarray(18)]
  const why = 'The request came in three reads. The end of a read is not the end of a row'
  expect(await dump(...pieces), why).toEqual(ROWS)
  const bytes = Array.from(REQUEST, (byte) => Buffer.of(byte))
  expect(await dump(...bytes), 'The request came one byte at a time').toEqual(ROWS)
})

test('each connection has a dump of its own', async () => {
  const other = await connect()
  await other.send('a row, and a bit more')
  const why =
    'Another client is connected. Where do you keep the offset and the leftovers?'
  expect(await dump(REQUEST), why).toEqual(ROWS)
})

test('the last row is printed even if the connection breaks', async () => {
  const connection = await connect()
  await connection.send(REQUEST)
  const why = 'The client reset the connection. Which event does a socket always emit?'
  expect(await connection.close('resetAndDestroy'), why).toEqual(ROWS)
})
