// Stands in for Node's globals.
export { Buffer } from 'buffer/'
export const process = { env: {}, on() {} }
