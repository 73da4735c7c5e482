// A response that a browser saves as a file.
import { HttpResponse } from '../../../chapters/03-responses/src/index.ts'

export function download(name: string, body: string | Uint8Array): HttpResponse {
  return new HttpResponse(body)
}
