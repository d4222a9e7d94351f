import { type Money, sum } from "../shared/money.js";

export interface ThingLine {
  label: string;
  quantity: number;
  price: Money;
}

export interface Thing {
  id: string;
  status: "open" | "closed";
  lines: ThingLine[];
  note?: string;
}

export function totalOf({ lines }: Thing): Money {
  return sum(
    lines.map(({ quantity, price }) => ({ ...price, cents: quantity * price.cents })),
    "EUR",
  );
}
