// Builds the URL that a route's pattern would match.
import {
  compilePattern,
  matchPattern,
  type Params,
} from '../../../chapters/04-routing/src/routing/pattern.ts'

export function urlFor(pattern: string, params: Params = {}): string {
  return pattern
}
