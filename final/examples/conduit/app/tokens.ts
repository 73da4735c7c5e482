// JSON Web Tokens (RFC 7519) that say who somebody is, signed with HMAC-SHA256.
import { createHmac, timingSafeEqual } from 'node:crypto'

const LIFETIME_SECONDS = 30 * 24 * 60 * 60

const encode = (data: object) => Buffer.from(JSON.stringify(data)).toString('base64url')
const HEADER = encode({ alg: 'HS256', typ: 'JWT' })

export class Tokens {
  readonly #secret: string

  constructor(secret: string) {
    this.#secret = secret
  }

  #seal(claims: string): string {
    const hmac = createHmac('sha256', this.#secret).update(`${HEADER}.${claims}`)
    return `${HEADER}.${claims}.${hmac.digest('base64url')}`
  }

  issue(userId: number): string {
    const exp = Math.floor(Date.now() / 1000) + LIFETIME_SECONDS
    return this.#seal(encode({ sub: String(userId), exp }))
  }

  /** Gives the user's id. The token's own header is never read, so it cannot lie to us. */
  check(token: string): number | undefined {
    const claims = token.split('.')[1] ?? ''
    const [given, ours] = [Buffer.from(token), Buffer.from(this.#seal(claims))]
    if (given.length !== ours.length || !timingSafeEqual(given, ours)) return undefined
    const { sub, exp } = JSON.parse(Buffer.from(claims, 'base64url').toString())
    return Date.now() < exp * 1000 ? Number(sub) : undefined
  }
}
