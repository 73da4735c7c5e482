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
  if ((await machine.read(LOCK)) !== undefined) return false
  await machine.write(LOCK, String(machine.pid))
  try {
    await job()
    return true
  } finally {
    await machine.remove(LOCK)
  }
}
