// The todo app: one HTTP response, written out by hand.

export const reply: string =
  'HTTP/1.1 200 OK\r\n' +
  'content-type: text/plain\r\n' +
  'content-length: 15\r\n' +
  'connection: close\r\n' +
  '\r\n' +
  'Buy filo dough\n'
