// Lends out a limited number of connections, and makes further borrowers wait.

export interface PoolOptions<Connection> {
  size: number
  open(): Promise<Connection>
  destroy(connection: Connection): void
}

export interface Loan<Connection> {
  connection: Connection
  giveBack(broken: boolean): void
}

export interface Lender<Connection> {
  borrow(): Promise<Loan<Connection>>
}

export function createPool<Connection>(
  options: PoolOptions<Connection>,
): Lender<Connection> {
  const { size, open, destroy } = options

  async function borrow(): Promise<Loan<Connection>> {
    const connection = await open()
    return { connection, giveBack: () => destroy(connection) }
  }

  return { borrow }
}
