export interface User {
  id: string;
  name: string;
  role: "admin" | "editor" | "viewer";
  email?: string;
}

export interface Money {
  cents: number;
  currency: "EUR" | "USD" | "GBP";
}

export interface Page<Item> {
  items: Item[];
  total: number;
  next?: string;
}

export type Loading<Data> = { state: "pending" } | { state: "failed"; error: Error } | { state: "ready"; data: Data };
