// The two queries that an ORM is timed on, and the loop that times them.
import { isDeepStrictEqual } from 'node:util'

const PARENTS = 100
const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1)

export const FAMILIES = numbers(PARENTS).map((id) => ({
  id,
  name: `Author ${id}`,
  books: numbers(5).map((n) => ({
    id: (id - 1) * 5 + n,
    title: `Book ${n}`,
    author_id: id,
  })),
}))

export interface Queries {
  row(id: number): unknown
  families(): unknown
}

/** Checks the answers, and then prints how many of one query are done in a second. */
export async function time(queries: Queries): Promise<void> {
  const answers = [await queries.row(7), await queries.families()]
  if (!isDeepStrictEqual(answers, [{ id: 7, name: 'Author 7' }, FAMILIES])) {
    throw new Error('The wrong rows came back')
  }

  const [name, seconds] = process.argv.slice(2)
  async function rateOver(milliseconds: number): Promise<number> {
    const start = performance.now()
    let done = 0
    while (performance.now() - start < milliseconds) {
      await queries[name as keyof Queries]((done++ % PARENTS) + 1)
    }
    return (done * 1000) / (performance.now() - start)
  }
  await rateOver(500)
  console.log(await rateOver(Number(seconds) * 1000))
}
