import type { Int, Min, NonEmpty } from "typewarden";

export interface Order {
  customer: string & NonEmpty;
  lines: { product: string; quantity: number & Int & Min<1> }[];
}

// The price of ink was entered as text. Nothing fails until someone orders it.
const prices = JSON.parse('{ "pen": 3, "paper": 5, "ink": "12" }');

function priceOf(product: string): number {
  return prices[product];
}

export function totalOf(order: Order): number {
  return order.lines.reduce((total, line) => total + priceOf(line.product) * line.quantity, 0);
}
