import sqlite from "node-sqlite3-wasm";
import type { Book, NewBook, Order } from "../src/types";

const database = new sqlite.Database(process.env.DATABASE!);

// The columns allow null, which the type `Book` does not.
database.exec(`
  create table if not exists books (id integer primary key, title text, author text);
  insert or ignore into books values (1, 'Emma', 'Jane Austen'), (2, 'Dracula', 'Bram Stoker');
`);

export function listBooks(order: Order) {
  return database.all(`select * from books order by ${order === "author" ? "author" : "title"}`) as Book[];
}

export function findBook(id: number) {
  return database.get("select * from books where id = ?", id) as Book | null;
}

export function addBook({ title, author }: NewBook) {
  database.run("insert into books (title, author) values (?, ?)", [title, author]);
}
