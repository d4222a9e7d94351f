// Further shapes for `parse`, each of which takes another way through its copiers.
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

const row = (id) => ({
  id,
  name: `n${id}`,
  ...(id % 2 && { note: "x" }),
  tags: ["a", "b"],
  place: id % 3 ? { lat: 1.5, lng: 2.5 } : null,
});

export const declarations = `
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
interface Row { id: number; name: string; note?: string; tags: string[]; place: { lat: number; lng: number } | null }`;

/** Each title with its type and its inputs. */
export const copiedShapes = {
  "optional members": [
    "{ a?: number; b?: string; c?: boolean }",
    list(60, (i) => (i % 2 ? { a: i, b: "x", c: true } : { b: "y" })),
  ],
  "10,000 rows with lists": ["Row[]", [list(10_000, row)]],
  "1,000 tuples": ["[number, string][]", [list(1000, (i) => [i, "a"])]],
  "record of 1,000": ["Record<string, { x: number }>", [Object.fromEntries(list(1000, (x) => [`k${x}`, { x }]))]],
  "overlapping arms": [
    "({ a: number } | { a: number; b: string })[]",
    [list(300, (a) => (a % 2 ? { a } : { a, b: "x" }))],
  ],
  "any JSON": ["Json", [list(50, row)]],
};
