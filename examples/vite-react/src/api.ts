import type { User } from "./types";

export async function loadUser(id: string): Promise<User> {
  const reply = await fetch(`/api/${id}.json`);
  return reply.json();
}
