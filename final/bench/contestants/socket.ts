// The ceiling: a socket that parses nothing, and sends the same bytes for each blank line.
import { type AddressInfo, createServer } from 'node:net'
import { announce, thing } from './work.ts'

const body = JSON.stringify(thing(123))
const reply = `HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}`

const server = createServer({ noDelay: true }, (socket) => {
  socket.on('error', () => {})
  socket.on('data', (bytes) => {
    socket.write(reply.repeat(bytes.toString('latin1').split('\r\n\r\n').length - 1))
  })
})
server.listen(0, '127.0.0.1', () => announce((server.address() as AddressInfo).port))
