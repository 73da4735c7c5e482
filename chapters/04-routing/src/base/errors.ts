// Errors that know which HTTP status they deserve.

export class HttpError extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`An error's status must be from 400 to 599, not ${status}`)
    }
    this.status = status
  }
}
