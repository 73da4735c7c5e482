// Errors that know which HTTP status they deserve.

export interface HttpErrorOptions {
  headers?: Record<string, string>
}

export class HttpError extends Error {
  readonly status: number
  readonly headers: Record<string, string>

  constructor(status: number, message: string, options: HttpErrorOptions = {}) {
    super(message)
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`An error's status must be from 400 to 599, not ${status}`)
    }
    this.status = status
    this.headers = options.headers ?? {}
  }

  /** What the client is told. A subclass may add to it. */
  toJSON(): Record<string, unknown> {
    return { message: this.message }
  }
}
