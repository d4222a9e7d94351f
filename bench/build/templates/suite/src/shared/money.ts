export interface Money {
  cents: number;
  currency: "EUR" | "USD";
}

export function sum(amounts: Money[], currency: Money["currency"]): Money {
  const cents = amounts
    .filter((amount) => amount.currency === currency)
    .reduce((total, amount) => total + amount.cents, 0);
  return { cents, currency };
}
