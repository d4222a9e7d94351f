export interface User {
  name: string;
  address: { city: string };
}

export async function loadUser(url: string): Promise<User> {
  const reply = await fetch(url);
  return reply.json();
}

export function describe(user: User): string {
  return `${user.name} lives in ${user.address.city}`;
}
