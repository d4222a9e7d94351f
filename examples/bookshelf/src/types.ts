export type NewBook = { title: string; author: string };
export type Book = NewBook & { id: number };
export type Order = "title" | "author";
export type Theme = "light" | "dark";

export interface Shelf {
  name: string;
}

export interface Stats {
  books: number;
}

export interface Visit {
  count: number;
}

export interface Notice {
  text: string;
}
