// What the diary needs from its database, which stores whatever fields a user has.

export interface User {
  id: number
  name: string
  password_hash: string
  diary: string
}

export interface Users {
  get(id: number): Promise<User>
  named(name: string): Promise<User | undefined>
  create(values: Omit<User, 'id'>): Promise<User>
  update(id: number, changes: Partial<User>): Promise<User>
}
