import express from "express";
import { EventEmitter } from "node:events";
import type { AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import type { Book, NewBook, Notice, Order } from "../src/types";
import { addBook, findBook, listBooks } from "./books";

async function* linesOf<T>(input: NodeJS.ReadableStream): AsyncGenerator<T> {
  for await (const line of createInterface({ input })) yield JSON.parse(line);
}

const wishes: NewBook[] = [];
const hooks = new EventEmitter<{ notice: [Notice] }>();
hooks.on("notice", (notice) => console.log(notice.text));

const app = express().use(express.json());

app.get("/api/shelf", (_, res) => res.json({ name: "Classics" }));
app.get("/api/stats", (_, res) => res.json({ books: listBooks("title").length }));
app.get("/api/books/:id", (req, res) => res.json(findBook(Number(req.params.id))));
app.get<{}, Book[], undefined, { order: Order }>("/api/books", (req, res) => res.json(listBooks(req.query.order)));

app.post<{}, void, NewBook>("/api/books", (req, res) => res.json(addBook(req.body)));
app.post("/api/wishes", (req, res) => res.json(wishes.push(req.body)));
app.post("/api/hooks/:name", (req, res) => res.json((hooks as EventEmitter).emit(req.params.name, req.body)));
app.post("/api/import", async (req, res) => {
  for await (const book of linesOf<NewBook>(req)) addBook(book);
  res.end();
});

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
