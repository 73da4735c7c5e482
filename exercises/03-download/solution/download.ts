// A response that a browser saves as a file.
import { HttpResponse } from '../../../chapters/03-responses/src/index.ts'

export function download(name: string, body: string | Uint8Array): HttpResponse {
  const fallback = name.replace(/[^ -~]|["\\%]/gu, '_')
  const value = `attachment; filename="${fallback}"; filename*=UTF-8''${encode(name)}`
  return new HttpResponse(body, { headers: { 'content-disposition': value } })
}

// RFC 8187, 3.2.1 forbids four characters that encodeURIComponent lets through.
function encode(name: string): string {
  return encodeURIComponent(name.toWellFormed()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}
