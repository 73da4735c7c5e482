// Tempting, and wrong: it checks the declared type against the bytes, so a good picture
// with the wrong label is refused.
import {
  type HttpRequest,
  ValidationError,
} from '../../../chapters/19-uploads/src/index.ts'

export interface Avatar {
  type: string
  bytes: Buffer
}

/** How each kind of file starts, in hexadecimal. */
const SIGNATURES = new Map([
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/webp', /^52494646.{8}57454250/],
])

export async function readAvatar(
  request: HttpRequest,
  { maxBytes }: { maxBytes: number },
): Promise<Avatar> {
  const file = (await request.form()).get('avatar')
  if (!(file instanceof File)) throw new ValidationError({ avatar: ['is required'] })

  const bytes = Buffer.from(await file.arrayBuffer())
  const type = confirm(file.type, bytes)
  if (type && bytes.length <= maxBytes) return { type, bytes }

  const messages: string[] = []
  if (!type) messages.push('must be a PNG, JPEG or WebP image')
  if (bytes.length > maxBytes) messages.push(`must be at most ${maxBytes} bytes`)
  throw new ValidationError({ avatar: messages })
}

function confirm(type: string, bytes: Buffer): string | undefined {
  return SIGNATURES.get(type)?.test(bytes.toString('hex', 0, 12)) ? type : undefined
}
