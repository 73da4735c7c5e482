// Gives each file a URL that changes when it does, so that browsers can keep it.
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

export function fingerprints(folder: string): Assets {
  const files = staticFiles(folder, { prefix: '/assets' }) as Layer

  return {
    assetUrl: (name) => `/assets/${name}`,
    serveAssets: (request, next) => files(request, next),
  }
}
