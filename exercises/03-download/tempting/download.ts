// Tempting, and wrong: encodeURIComponent leaves ' ( ) and *, which filename* forbids.
import { HttpResponse } from '../../../chapters/03-responses/src/index.ts'

export function download(name: string, body: string | Uint8Array): HttpResponse {
  const fallback = name.replace(/[^ -~]|["\\%]/gu, '_')
  const exact = encodeURIComponent(name.toWellFormed())
  const value = `attachment; filename="${fallback}"; filename*=UTF-8''${exact}`
  return new HttpResponse(body, { headers: { 'content-disposition': value } })
}
