// The shapes of types.ts as ArkType and Zod schemas.
import { scope, type } from "arktype";
import { z } from "zod";
import { arms } from "./arms.js";

export const arktype = {
  primitive: type("string | number"),
  flat: type({
    id: "number",
    name: "string",
    email: "string",
    active: "boolean",
    score: "number",
    role: "'admin' | 'member' | 'guest'",
    "nickname?": "string",
  }),
  order: type({
    id: "string",
    paid: "boolean",
    total: "number",
    customer: { name: "string", email: "string", address: { street: "string", city: "string", zip: "string" } },
    items: type({ sku: "string", count: "number", price: "number" }).array(),
  }),
  array: type({ x: "number", y: "number" }).array(),
  union: type.or(...arms.map(([kind, member, name]) => ({ kind: `'${kind}'`, at: "number", [member]: name }))),
  tree: scope({ tree: { value: "number", children: "tree[]" } }).export().tree,
  refined: type({ id: "string.uuid", email: "string.email", slug: /^[a-z-]+$/, title: "1 <= string <= 80" }),
};

const [string, number, boolean] = [z.string(), z.number(), z.boolean()];

export const zod = {
  primitive: z.union([string, number]),
  flat: z.object({
    id: number,
    name: string,
    email: string,
    active: boolean,
    score: number,
    role: z.enum(["admin", "member", "guest"]),
    nickname: string.optional(),
  }),
  order: z.object({
    id: string,
    paid: boolean,
    total: number,
    customer: z.object({
      name: string,
      email: string,
      address: z.object({ street: string, city: string, zip: string }),
    }),
    items: z.array(z.object({ sku: string, count: number, price: number })),
  }),
  array: z.array(z.object({ x: number, y: number })),
  union: z.discriminatedUnion(
    "kind",
    arms.map(([kind, member, name]) => z.object({ kind: z.literal(kind), at: number, [member]: z[name]() })),
  ),
  tree: z.object({
    value: number,
    get children() {
      return z.array(zod.tree);
    },
  }),
  refined: z.object({ id: z.uuid(), email: z.email(), slug: string.regex(/^[a-z-]+$/), title: string.min(1).max(80) }),
};
