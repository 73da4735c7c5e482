// Does each kind of work at one size and at ten times that, and compares time and memory.
import { execFileSync } from 'node:child_process'
import {
  App,
  belongsTo,
  connect,
  field,
  hasMany,
  model,
  resource,
  Templates,
} from '../src/index.ts'
import { median } from './report.ts'

type Work = () => unknown

const rowsOf = (count: number) =>
  Array.from({ length: count }, (_, votes) => ({
    title: `Note <${votes}>, "crème"`,
    votes,
  }))

async function request(app: App, path: string, init?: RequestInit): Promise<void> {
  const response = await app.fetch(path, init)
  if (!response.ok) throw new Error(await response.text())
  for await (const _ of response.body ?? []) {
    // Read and forget, as a socket would.
  }
}

function posting(body: RequestInit['body'], headers = {}): Work {
  const app = new App()
  app.post('/', async (request) => (await request.fields()).size)
  return () => request(app, '/', { method: 'POST', body, headers })
}

async function filled(count: number) {
  const db = await connect(
    'sqlite::memory:',
    {
      notes: model({ title: field.string(), votes: field.int(), tags: hasMany('tags') }),
      tags: model({ note: belongsTo('notes') }),
    },
    { maxPageSize: count },
  )
  await db.createTables()
  for (const row of rowsOf(count)) await db.notes.create({ ...row, tags: [{}, {}] })
  const app = new App()
  app.mount('/notes', resource(db.notes))
  return { db, get: (path: string) => () => request(app, path) }
}

const KINDS: Record<string, (count: number) => Work | Promise<Work>> = {
  'A JSON body': (count) =>
    posting(JSON.stringify({ rows: rowsOf(count) }), {
      'content-type': 'application/json',
    }),
  'A form': (count) =>
    posting(new URLSearchParams({ text: JSON.stringify(rowsOf(count)) })),
  'An upload': (count) => {
    const form = new FormData()
    form.set('file', new File([Buffer.alloc(count * 1000)], 'a.bin'))
    return posting(form)
  },
  'A template': (count) => {
    const templates = new Templates(
      () => '{{#rows}}<li>{{title}}: {{votes}}</li>{{/rows}}',
    )
    const rows = rowsOf(count)
    return () => Buffer.from(templates.render('list', { rows }))
  },
  'A CSV export': async (count) => (await filled(count)).get('/notes.csv'),
  'An XML export': async (count) => (await filled(count)).get(`/notes.xml?size=${count}`),
  'An include': async (count) => {
    const { db } = await filled(count)
    return () => db.notes.find({ include: { tags: true } })
  },
}

/** Memory is all that is allocated, kept or not. With room to spare, none is collected. */
async function measureHere(kind: string, count: number): Promise<number[]> {
  const work = await KINDS[kind](count)
  const used = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
  const samples: number[][] = []
  for (let run = 0; run < 12; run += 1) {
    // Twice, because the first only starts to free the buffers.
    for (let pass = 0; pass < 2; pass += 1) globalThis.gc?.()
    const [before, start] = [used(), performance.now()]
    await work()
    samples.push([performance.now() - start, (used() - before) / 2 ** 20])
  }
  return [0, 1].map((column) => median(samples.slice(3).map((it) => it[column])))
}

function measureApart(kind: string, count: number): number[] {
  const flags = [
    '--expose-gc',
    '--min-semi-space-size=1024',
    '--max-semi-space-size=1024',
  ]
  const args = [...process.execArgv, ...flags, import.meta.filename, kind, `${count}`]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))
}

const [kind, count] = process.argv.slice(2)
if (kind) console.log(JSON.stringify(await measureHere(kind, Number(count))))
for (const each of kind ? [] : Object.keys(KINDS)) {
  const [small, large] = [measureApart(each, 2000), measureApart(each, 20_000)]
  const [time, memory] = [0, 1].map(
    (i) =>
      `${small[i].toFixed(1)} → ${large[i].toFixed(1)} (× ${(large[i] / small[i]).toFixed(1)})`,
  )
  console.log(`| ${each} | ${time} | ${memory} |`)
}
