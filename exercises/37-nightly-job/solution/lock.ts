// Lets one process at a time run a job.

/** This process, and a folder that it shares with the others. */
export interface Machine {
  pid: number
  isAlive(pid: number): Promise<boolean>
  /** Gives undefined if there is no such file. */
  read(name: string): Promise<string | undefined>
  write(name: string, text: string): Promise<void>
  /** Like write, but if the file exists it does nothing and gives false. */
  create(name: string, text: string): Promise<boolean>
  /** It is no error if there is no such file. */
  remove(name: string): Promise<void>
}

type Job = () => Promise<void>

const LOCK = 'billing.lock'

/** Gives true if it ran the job, and false if it left that to another process. */
export async function runAlone(machine: Machine, job: Job): Promise<boolean> {
  return withLock(machine, LOCK, job)
}

async function withLock(machine: Machine, name: string, job: Job): Promise<boolean> {
  await clearIfAbandoned(machine, name)
  if (!(await machine.create(name, String(machine.pid)))) return false
  try {
    await job()
    return true
  } finally {
    await machine.remove(name)
  }
}

async function clearIfAbandoned(machine: Machine, name: string): Promise<void> {
  const owner = await machine.read(name)
  if (owner === undefined || (await machine.isAlive(Number(owner)))) return
  // By now the file may be somebody else's. Under this lock, what we read stays true.
  await withLock(machine, `${name}.clearing`, async () => {
    if ((await machine.read(name)) === owner) await machine.remove(name)
  })
}
