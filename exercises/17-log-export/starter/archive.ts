// What the app knows of the archive. This file is right as it is.

export interface Archive {
  /** An async generator of the log's bytes. It holds a connection while it runs. */
  read(build: number): AsyncGenerator<Buffer, void>
}

export class NoSuchBuild extends Error {}
