// Next.js moves each of these functions, and refuses one that uses `arguments`, `this` or `super`.
interface Post {
  id: number;
  title: string;
}

export async function rename({ id, title }: Post, [first]: string[] = []): Promise<string> {
  "use server";
  return `${id}: ${title}${first}`;
}

export async function find(id: number): Promise<Post>;
export async function find(title: string): Promise<Post[]>;
export async function find(key: number | string): Promise<Post | Post[]> {
  "use cache";
  return JSON.parse(String(key));
}

export function actionsOf(post: Post) {
  async function remove({ id }: Post): Promise<boolean> {
    "use server";
    return id === post.id;
  }
  const price = async ({ cents }: { cents: number }): Promise<number> => {
    "use cache: private";
    return cents;
  };
  return { remove, price };
}
