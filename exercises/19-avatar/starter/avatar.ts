// Reads a profile picture from a form, and refuses anything else.
import {
  type HttpRequest,
  ValidationError,
} from '../../../chapters/19-uploads/src/index.ts'

export interface Avatar {
  type: string
  bytes: Buffer
}

export async function readAvatar(
  request: HttpRequest,
  { maxBytes }: { maxBytes: number },
): Promise<Avatar> {
  return { type: 'application/octet-stream', bytes: Buffer.alloc(0) }
}
