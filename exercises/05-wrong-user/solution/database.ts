// What the bakery needs from its database.

export interface Customer {
  id: number
  name: string
}

export interface Database {
  findCustomer(token: string): Promise<Customer | undefined>
  listOrders(customerId: number): Promise<string[]>
}
