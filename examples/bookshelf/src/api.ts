import type { Book } from "./types";

export async function api<T>(path: string): Promise<T> {
  const response = await fetch(`/api/${path}`);
  return response.json();
}

export const loadBooks = () => api<Book[]>("books?order=title");

export function stored<T>(key: string): T | null {
  return JSON.parse(localStorage.getItem(key) ?? "null");
}
