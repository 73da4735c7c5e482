// Real clients for tests: raw bytes over a socket, and fetch.
import { once } from 'node:events'
import { connect } from 'node:net'
import { setTimeout as pause } from 'node:timers/promises'
import { onTestFinished } from 'vitest'

export async function openSocket(url) {
  const { hostname, port } = new URL(url)
  const socket = connect({ host: hostname, port, noDelay: true, allowHalfOpen: true })
  onTestFinished(() => void socket.destroy())
  await once(socket, 'connect')
  return socket
}

/** Sends the pieces, says that there is no more, and gives all that comes back. */
export async function exchange(url, ...pieces) {
  const socket = await openSocket(url)
  const received = socket.toArray()
  for (const piece of pieces) {
    socket.write(piece)
    if (pieces.length > 1) await pause(2)
  }
  socket.end()
  return Buffer.concat(await received).toString()
}

/** Waits for a server to start, and closes it when the test ends. */
export async function urlOf(starting) {
  const server = await starting
  onTestFinished(() => server.close())
  return server.url
}

/** Starts an app, and gives a fetch that takes paths and follows no redirects. */
export async function clientFor(app) {
  return client(await urlOf(app.listen({ port: 0 })))
}

export function client(url) {
  const send = (path, init = {}) => fetch(url + path, { redirect: 'manual', ...init })
  send.url = url
  send.text = async (path, init) => (await send(path, init)).text()
  send.json = async (path, init) => (await send(path, init)).json()
  send.status = async (path, init) => (await send(path, init)).status
  return send
}

export const BROWSER = { accept: 'text/html,application/xml;q=0.9,*/*;q=0.8' }

export function form(body, method = 'POST') {
  return { method, headers: BROWSER, body: new URLSearchParams(body) }
}

export function json(value, method = 'POST') {
  const headers = { 'content-type': 'application/json' }
  return { method, headers, body: JSON.stringify(value) }
}
