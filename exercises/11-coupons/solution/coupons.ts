// The shop's coupons, and the codes that customers quote for them.
import { field, model } from '../../../chapters/11-validation/src/index.ts'

// No g flag: with one, `test` would start from where its last match ended.
const CODE = /\b[A-Z]{4}-\d{4}\b/

function today(): string {
  return new Date().toISOString().slice(0, 10)
}

export const coupons = model({
  code: field.string({
    max: 9,
    check: (code) => CODE.test(code) || 'must look like ABCD-1234',
  }),
  percent: field.int({ min: 1, max: 100, default: 10 }),
  issued: field.date({ default: today }),
  expires: field.date({
    optional: true,
    // `min` is fixed when the model is built, and this limit moves every night.
    check: (day) => day >= today() || 'cannot be in the past',
  }),
})

export function findCodes(message: string): string[] {
  return message.match(new RegExp(CODE, 'g')) ?? []
}
