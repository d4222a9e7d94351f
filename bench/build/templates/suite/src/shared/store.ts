import { EventEmitter } from "node:events";

export class Store<Row extends { id: string }> extends EventEmitter {
  #rows = new Map<string, string>();

  async put(row: Row): Promise<void> {
    this.#rows.set(row.id, JSON.stringify(row));
    this.emit("put", row.id);
  }

  async get(id: string): Promise<Row | undefined> {
    const text = this.#rows.get(id);
    return text === undefined ? undefined : JSON.parse(text);
  }

  async all(): Promise<Row[]> {
    return [...this.#rows.values()].map((text) => JSON.parse(text));
  }
}
