// Reads the Cookie header and writes Set-Cookie (RFC 6265).
import { splitAtFirst } from './url.ts'

export function parseCookies(header: string): Map<string, string> {
  const cookies = new Map<string, string>()
  for (const pair of header.split(';')) {
    const [name, value] = splitAtFirst(pair, '=').map((half) => half.trim())
    // Of two with one name, the browser puts the more specific first.
    if (!name || !pair.includes('=') || cookies.has(name)) continue
    try {
      cookies.set(name, decodeURIComponent(value.replace(/^"(.*)"$/, '$1')))
    } catch {
      // Every app on this host shares the header. Their mistakes are not ours to refuse.
    }
  }
  return cookies
}

export interface CookieOptions {
  /** In seconds. Without it, the cookie lasts until the browser closes. */
  maxAge?: number
  path?: string
  httpOnly?: boolean
  secure?: boolean
  sameSite?: 'Strict' | 'Lax' | 'None'
}

export function formatCookie(
  name: string,
  value: string,
  options: CookieOptions = {},
): string {
  const { maxAge, path = '/', httpOnly = true, sameSite = 'Lax' } = options
  if (!/^[\w.-]+$/.test(name)) throw new TypeError(`"${name}" is not a valid cookie name`)
  if (!/^\/[!-:<-~]*$/.test(path)) {
    throw new TypeError(`"${path}" is not a valid cookie path`)
  }
  if (!Number.isFinite(maxAge ?? 0)) throw new TypeError('maxAge is a number of seconds')

  const pair = `${name}=${encodeURIComponent(value)}`
  // A browser would drop it without a word.
  if (pair.length > 4096) throw new RangeError(`The cookie ${name} is over 4096 bytes`)

  const parts = [pair, `Path=${path}`, `SameSite=${sameSite}`]
  if (maxAge !== undefined) parts.push(`Max-Age=${Math.floor(maxAge)}`)
  if (httpOnly) parts.push('HttpOnly')
  if (options.secure || sameSite === 'None') parts.push('Secure')
  return parts.join('; ')
}
