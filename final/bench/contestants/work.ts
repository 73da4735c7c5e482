// What every server in the benchmark is asked to do, so that they all do the same.

/** The number of routes like /api/things7/{id}. */
export const ROUTES = Number(process.env.ROUTES ?? 100)
export const routeNumbers = Array.from({ length: ROUTES }, (_, index) => index)

export const thing = (id: number) => ({ id, name: `Thing ${id}`, inStock: true })

export const TOKEN = 'Bearer let-me-in'

export interface Order {
  item: string
  quantity: number
  notes: string
}

export const receipt = ({ item, quantity }: Order, user: string) => ({
  item,
  quantity,
  user,
})

export const NOTES = Array.from({ length: 12 }, (_, index) => ({
  title: `Note ${index + 1}: <salt> & pepper`,
  votes: index * 3,
}))

export const TOP =
  '<!doctype html><html><head><title>{{title}}</title></head><body><main>'
export const LIST =
  '<h1>{{title}}</h1><ul>{{#notes}}<li><a href="/notes/{{id}}">{{title}}</a> {{votes}}</li>{{/notes}}</ul>'
export const BOTTOM = '</main></body></html>'

export function announce(port: unknown): void {
  console.log(`Listening on http://127.0.0.1:${port}`)
}
