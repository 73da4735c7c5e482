// Accounts, and the addresses that people log in with.
import type { Database } from '../../../chapters/26-indexes/src/orm/connect.ts'
import { field } from '../../../chapters/26-indexes/src/schema/fields.ts'
import { model } from '../../../chapters/26-indexes/src/schema/model.ts'
import { ValidationError } from '../../../chapters/26-indexes/src/schema/validate.ts'

export const accounts = model({
  name: field.string(),
  email: field.string({ index: true }),
})

type Site = Database<{ accounts: typeof accounts }>

export async function findAccount(db: Site, email: string) {
  return db.accounts.first({ where: { email: email.toLowerCase() } })
}

export async function signUp(db: Site, name: string, email: string) {
  if (await findAccount(db, email)) throw new ValidationError({ email: ['is taken'] })
  return db.accounts.create({ name, email })
}

export async function changeEmail(db: Site, id: number, email: string) {
  const holder = await findAccount(db, email)
  if (holder && holder.id !== id) throw new ValidationError({ email: ['is taken'] })
  return db.accounts.update(id, { email })
}
