// Gives each file a URL that changes when it does, so that browsers can keep it.
import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import {
  type HttpRequest,
  type HttpResponse,
  type Next,
  staticFiles,
} from '../../../chapters/18-static/src/index.ts'

type Layer = (request: HttpRequest, next: Next) => Promise<HttpResponse>

export interface Assets {
  assetUrl(name: string): string
  serveAssets: Layer
}

// RFC 8246: `immutable` tells a browser not to ask again, even on a reload.
const FOR_A_YEAR = 'public, max-age=31536000, immutable'

export function fingerprints(folder: string): Assets {
  const files = staticFiles(folder, { prefix: '/assets' }) as Layer
  const known = new Map<string, { stamp: string; hash: string }>()

  /** Gives undefined for anything but a file. */
  function hashOf(name: string): string | undefined {
    const path = join(folder, name)
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats?.isFile()) return undefined
    const stamp = `${stats.size}-${stats.ctimeMs}`
    const last = known.get(path)
    if (last?.stamp === stamp) return last.hash

    const hash = createHash('sha256')
      .update(readFileSync(path))
      .digest('hex')
      .slice(0, 16)
    known.set(path, { stamp, hash })
    return hash
  }

  function assetUrl(name: string): string {
    const hash = hashOf(name)
    if (!hash) throw new Error(`There is no file "${name}" in ${folder}. Check its name.`)
    return `/assets/${name.split('/').map(encodeURIComponent).join('/')}?v=${hash}`
  }

  async function serveAssets(request: HttpRequest, next: Next): Promise<HttpResponse> {
    let passedOn = false
    const response = await files(request, () => {
      passedOn = true
      return next()
    })
    if (passedOn || !request.query.has('v')) return response

    // The name is the client's, and safe to open only now that staticFiles has taken it.
    const hash = hashOf(request.segments.slice(1).join('/'))
    if (request.query.get('v') === hash) response.headers.set('cache-control', FOR_A_YEAR)
    return response
  }

  return { assetUrl, serveAssets }
}
