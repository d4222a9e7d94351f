export interface Line {
  sku: string;
  count: number;
  unitPrice: number;
}
export interface Customer {
  id: number;
  email: string;
  address: { street: string; city: string; country: "DE" | "FR" | "US" };
}
export type Payment = { method: "card"; last4: string } | { method: "invoice"; days: number };
export interface Draft {
  customer: Customer;
  lines: Line[];
  payment: Payment;
  note?: string;
}
export interface Order extends Draft {
  id: number;
  total: number;
  status: "open" | "paid";
}
export interface Summary {
  id: number;
  email: string;
  total: number;
  items: number;
}

const taxRates: Record<Customer["address"]["country"], number> = { DE: 0.19, FR: 0.2, US: 0 };

export function priceOf(line: Line): number {
  return line.count * line.unitPrice;
}

function totalOf({ customer, lines }: Draft): number {
  const net = lines.reduce((sum: number, line: Line) => sum + priceOf(line), 0);
  return Math.round(net * (1 + taxRates[customer.address.country]));
}

export function summaryOf(order: Order): Summary {
  const items = order.lines.reduce((sum: number, line: Line) => sum + line.count, 0);
  return { id: order.id, email: order.customer.email, total: order.total, items };
}

export class Orders {
  #byId: Map<number, Order> = new Map();

  put(id: number, draft: Draft): Order {
    const order: Order = {
      ...draft,
      id,
      total: totalOf(draft),
      status: draft.payment.method === "card" ? "paid" : "open",
    };
    this.#byId.set(id, order);
    return order;
  }

  get(id: number): Order | undefined {
    return this.#byId.get(id);
  }

  list(matches: (order: Order) => boolean): Order[] {
    return [...this.#byId.values()].filter((order) => matches(order));
  }
}
