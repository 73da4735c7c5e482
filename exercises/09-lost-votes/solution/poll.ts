// A poll, in which each person may vote once for each pastry.
import { HttpError, type Sqlite } from '../../../chapters/09-storage/src/index.ts'

export async function createTables(db: Sqlite): Promise<void> {
  await db.write(`CREATE TABLE IF NOT EXISTS pastries (
    name TEXT PRIMARY KEY,
    votes INTEGER NOT NULL DEFAULT 0
  )`)
  await db.write(`CREATE TABLE IF NOT EXISTS ballots (
    pastry TEXT NOT NULL,
    voter TEXT NOT NULL,
    UNIQUE (pastry, voter)
  )`)
}

export async function addPastry(db: Sqlite, name: string): Promise<void> {
  await db.write('INSERT INTO pastries (name) VALUES (?)', [name])
}

export async function countVotes(db: Sqlite, pastry: string): Promise<number> {
  const [row] = await db.read('SELECT votes FROM pastries WHERE name = ?', [pastry])
  if (!row) throw new HttpError(404, `"${pastry}" is not in the poll`)
  return row.votes as number
}

export async function vote(db: Sqlite, pastry: string, voter: string): Promise<void> {
  // For its 404. Pastries are never removed, so this answer cannot go out of date.
  await countVotes(db, pastry)

  // Other votes run at every await, so each check is in the statement that acts on it.
  const sql = `INSERT INTO ballots (pastry, voter) VALUES (?, ?)
    ON CONFLICT DO NOTHING RETURNING *`
  const [ballot] = await db.write(sql, [pastry, voter])
  if (!ballot) throw new HttpError(409, `You have already voted for ${pastry}`)

  await db.write('UPDATE pastries SET votes = votes + 1 WHERE name = ?', [pastry])
}
