// A label under which middleware leaves a value, of one type, on a request.

export class Key<Value> {
  readonly name: string
  /** Never set. It is here to tie the key to its type. */
  declare readonly type?: Value

  constructor(name: string) {
    this.name = name
  }
}
