// sql.js, told where its WebAssembly is.
import initSqlJs from 'sql.js/dist/sql-wasm-browser.js'
import wasm from 'sql.js/dist/sql-wasm-browser.wasm'

export default (options) =>
  initSqlJs({ ...options, locateFile: () => new URL(wasm, import.meta.url).href })
