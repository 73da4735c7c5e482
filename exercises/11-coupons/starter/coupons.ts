// The shop's coupons, and the codes that customers quote for them.
import { field, model } from '../../../chapters/11-validation/src/index.ts'

const CODE = /\b[A-Z]{4}-\d{4}\b/g

function today(): string {
  return new Date().toISOString().slice(0, 10)
}

export const coupons = model({
  code: field.string({
    max: 9,
    check: (code) => CODE.test(code) || 'must look like ABCD-1234',
  }),
  percent: field.int({ min: 1, max: 100, default: 10 }),
  issued: field.date({ default: today() }),
  expires: field.date({ optional: true, min: today() }),
})

export function findCodes(message: string): string[] {
  return message.match(CODE) ?? []
}
