import { describe, expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject();
const source = `import { is, validate, parse } from "typewarden";
interface Tree { value: number; children: Tree[] }
interface Link { value: number; next: Link | null }
interface Pair { left?: Pair; right?: Pair }
export function size(tree: Tree): number { return tree.children.reduce((sum, child) => sum + size(child), 1); }
export function total(rows: { id: number }[], byName: Record<string, { id: number }>) {}
export const guards = { link(link: Link) {}, pair(pair: Pair) {}, grid(grid: number[][][][]) {} };
export const tests = { link: is<Link>, pair: is<Pair>, grid: is<number[][][][]> };
export const validateLink = (value: unknown) => validate<Link>(value);
export const parseLink = (value: unknown) => parse<Link>(value);`;

function chain(length, last) {
  let link = { value: last, next: null };
  for (let i = 1; i < length; i++) link = { value: i, next: link };
  return link;
}

const hard = {
  link: () => chain(200_000, 0),
  pair: () => Array.from({ length: 60 }).reduce((shared) => ({ left: shared, right: shared }), {}),
  grid: () => [1, 2, 3, 4].reduce((shared) => Array(2000).fill(shared), 0),
};

describe.each(["skip", "read"])("getters: %s", (getters) => {
  const bounded = project.run(source, { getters });
  const exhaustive = project.run(source, { getters, mode: "exhaustive" });
  let reads = 0;
  const counting = {
    get: (...args) => (reads++, Reflect.get(...args)),
    getOwnPropertyDescriptor: (...args) => (reads++, Reflect.getOwnPropertyDescriptor(...args)),
    ownKeys: (target) => ((reads += Object.keys(target).length), Reflect.ownKeys(target)),
  };
  const readsOf = (run) => ((reads = 0), run(), reads);

  test("walking a tree of 10n nodes costs no more for each node than walking one of n", () => {
    const tree = (nodes, index = 0) =>
      new Proxy(
        {
          value: index,
          children: [1, 2, 3]
            .map((k) => 3 * index + k)
            .filter((child) => child < nodes)
            .map((child) => tree(nodes, child)),
        },
        counting,
      );
    const [small, large] = [1000, 10_000].map((nodes) => {
      const root = tree(nodes);
      return readsOf(() => expect(bounded.size(root)).toBe(nodes)) / nodes;
    });
    expect(large / small).toBeLessThan(1.1);
  });

  test("past the bound, ten times the data takes the same reads", () => {
    const [small, large] = [1000, 10_000].map((length) => {
      const rows = Array.from({ length }, (_, id) => new Proxy({ id }, counting));
      const args = [
        new Proxy(rows, counting),
        new Proxy(Object.fromEntries(rows.map((row, i) => [`k${i}`, row])), counting),
      ];
      bounded.total(...args);
      return readsOf(() => bounded.total(...args));
    });
    expect(small).toBeGreaterThan(0);
    expect(large).toBe(small);
  });

  test.each(Object.keys(hard))("a deep or heavily shared %s passes in every mode", (name) => {
    const value = hard[name]();
    bounded.guards[name](value);
    exhaustive.guards[name](value);
    expect(bounded.tests[name](value)).toBe(true);
  });

  test("only a whole check finds a fault 200,000 links deep", () => {
    const bad = chain(200_000, "last");
    expect(() => bounded.guards.link(bad)).not.toThrow();
    const violation = caught(() => exhaustive.guards.link(bad));
    expect(violation.path).toBe(`link${".next".repeat(199_999)}.value`);
    expect(violation.message.length).toBeLessThan(400);
    expect(bounded.tests.link(bad)).toBe(false);
  });

  test("a cycle passes, or fails once", () => {
    const ring = chain(3, 0);
    ring.next.next.next = ring;
    exhaustive.guards.link(ring);
    const copy = bounded.parseLink(ring);
    expect([copy === ring, copy.next.next.next === copy]).toEqual([false, true]);
    ring.next.value = "bad";
    expect(bounded.validateLink(ring).violations.map(({ path }) => path)).toEqual(["value.next.value"]);
  });
});

test("a whole check of a hard value finds every fault, in the arm that was meant", () => {
  const { take } = project.run(
    `type Part = { kind: "pair"; size: [number, number]; next?: Part } | { kind: "list"; items: string[] | number[]; next?: Part };
    export function take(part: Part, rows: number[]) {}`,
    { mode: "exhaustive" },
  );
  const last = { kind: "list", items: [1, 2, "3"] };
  let first = { kind: "pair", size: [1], next: last };
  for (let i = 0; i < 250; i++) first = { kind: "pair", size: [1, 2], next: first };
  last.next = first;
  const ends = caught(() => take(first, [])).faults.map(
    ({ path, expected }) => `${path.split(".").at(-1)}: ${expected}`,
  );
  expect(ends).toEqual(["size: [number, number]", "items[2]: number"]);

  const sparse = Object.assign([], { 4e9: "1" });
  expect(caught(() => take({ kind: "list", items: [] }, sparse)).path).toBe("rows[4000000000]");
});
