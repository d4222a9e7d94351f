import type { AST } from "#compiler";

export interface Element {
  type: "element";
  name: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
  is_html: boolean;
  start: number;
}

export type Node = Element | { type: "text"; nodes: AST.Text[] } | { type: "comment"; data: string | undefined };
