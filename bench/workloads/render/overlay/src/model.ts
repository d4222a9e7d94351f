export interface User {
  id: number;
  name: string;
  avatar: { url: string; size: number } | null;
  role: "member" | "moderator";
}
export interface Remark {
  id: number;
  author: User;
  text: string;
  replies: Remark[];
}
export type Block =
  { type: "text"; text: string } | { type: "image"; url: string; caption?: string } | { type: "list"; items: string[] };
export interface Post {
  id: number;
  title: string;
  author: User;
  tags: string[];
  blocks: Block[];
  remarks: Remark[];
}
export interface Feed {
  title: string;
  viewer: User | null;
  posts: Post[];
}

export function countOf(remarks: Remark[]): number {
  return remarks.reduce((sum: number, remark: Remark) => sum + 1 + countOf(remark.replies), 0);
}

export function mayEdit(viewer: User | null, author: User): boolean {
  return viewer !== null && (viewer.role === "moderator" || viewer.id === author.id);
}
