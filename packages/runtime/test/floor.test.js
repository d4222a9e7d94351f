// What bounded mode promises, on a recursive type small enough for generated code and on one too large for it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const project = createProject();

const source = (kinds) => `
type Node = Leaf | Branch${Array.from({ length: kinds }, (_, i) => ` | { type: "k${i}"; a: string; b?: Node; c: number }`).join("")};
interface Leaf { type: "leaf"; size: number; at: { line: number } }
interface Branch { type: "branch"; parent?: Node; size: number; children: Node[]; named: Map<string, Node>; tags: string[] }
export function one(value: Node) {}
export function many(value: Node[]) {}
export function held(value: { size: number; root: Node }) {}`;

const leaf = () => ({ type: "leaf", size: 1, at: { line: 1 } });
const branch = (children, named = []) => ({
  type: "branch",
  size: 1,
  children,
  named: new Map(named.map((node, i) => [`n${i}`, node])),
  tags: ["a"],
});

/** Trees whose objects nest at most this deep. */
function trees(levels, width) {
  if (levels <= 2) return fc.constant(null).map(() => (levels === 2 ? leaf() : branch([])));
  const some = (maxLength) => fc.array(trees(levels - 1, width), { maxLength });
  return fc.tuple(some(width), some(1)).map(([children, named]) => branch(children, named));
}

const childrenOf = (node) => [...(node.children ?? []), ...(node.named?.values() ?? [])];
const nodesOf = (node) => [node, ...childrenOf(node).flatMap(nodesOf)];
const partsOf = (node) => nodesOf(node).reduce((sum, each) => sum + (each.at ? 5 : 7), -1);

/** The path of the violation that a call gives while one property is wrong. */
function pathWhileSpoilt(owner, key, call) {
  const old = owner[key];
  owner[key] = null;
  try {
    call();
  } catch (violation) {
    return violation.path;
  } finally {
    owner[key] = old;
  }
}

const settings = ["skip", "read"].flatMap((getters) => [0, 60].map((kinds) => ({ getters, kinds })));

describe.each(settings)("getters: $getters, $kinds further kinds of node", ({ getters, kinds }) => {
  const { one, many, held } = project.run(source(kinds), { getters });

  test("a value of up to 200 parts and 4 levels is checked whole", () => {
    const small = fc.sample(trees(4, 7), { seed: 4, numRuns: 120 }).filter((tree) => partsOf(tree) <= 200);
    expect(Math.max(...small.map(partsOf))).toBeGreaterThan(170);
    for (const tree of small) {
      one(tree);
      for (const node of nodesOf(tree)) {
        expect(pathWhileSpoilt(node, "size", () => one(tree))).toMatch(/\.size$/);
        const [owner, key, end] = node.at ? [node.at, "line", /\.at\.line$/] : [node.tags, 0, /\.tags\[0]$/];
        expect(pathWhileSpoilt(owner, key, () => one(tree))).toMatch(end);
      }
    }
  });

  test("of a deep, wide or cyclic value, the value and its direct children are checked", () => {
    const wide = branch(Array.from({ length: 150 }, () => branch([branch([branch([leaf(), leaf()])])])));
    for (const tree of [wide, ...fc.sample(trees(7, 3), { seed: 5, numRuns: 25 })]) {
      for (const node of nodesOf(tree)) for (const child of childrenOf(node)) if (child.children) child.parent = node;
      one(tree);
      for (const node of [tree, ...childrenOf(tree)]) {
        for (const key of ["type", "size", "children", "named", "tags"])
          expect(pathWhileSpoilt(node, key, () => one(tree))).toMatch(new RegExp(`\\.${key}$`));
      }
      expect(pathWhileSpoilt(tree, "size", () => held({ size: 1, root: tree }))).toBe("value.root.size");
      const list = tree.children;
      for (const node of list) expect(pathWhileSpoilt(node, "size", () => many(list))).toMatch(/\.size$/);
    }
  });

  test("a long list of deep values is checked at both ends", () => {
    const list = Array.from({ length: 1000 }, () => branch([branch([branch([branch([branch([leaf()])])])])]));
    for (const i of [0, 999]) {
      expect(pathWhileSpoilt(list[i], "size", () => many(list))).toBe(`value[${i}].size`);
      expect(pathWhileSpoilt(list[i], "size", () => one(branch(list)))).toBe(`value.children[${i}].size`);
    }
  });
});

describe.each(settings)("getters: $getters, $kinds further members", ({ getters, kinds }) => {
  const padding = Array.from({ length: 3 * kinds }, (_, i) => `pad${i}?: string;`).join(" ");
  const arms = Array.from(
    { length: 12 },
    (_, i) => `{ left?: Arm; right?: Arm; only${i}: { n: number }; size: number }`,
  );
  const { arm, held } = project.run(
    `type Arm = ${arms.join(" | ")} | { other: string; ${padding} };
    interface Link { next?: Link; name: string; ids?: number[]; ${padding} }
    export function arm(value: Arm) {}
    export function held(value: { file: { root: Link }; link?: Link }) {}`,
    { getters },
  );

  test("the wrong arms of a union without a discriminant use up nothing of the budget", () => {
    const nodes = [];
    const grow = (levels) => {
      const children = levels > 1 && { left: grow(levels - 1), right: grow(levels - 1) };
      return nodes[nodes.push({ ...children, only11: { n: 1 }, size: 1 }) - 1];
    };
    const tree = grow(4);
    arm(tree);
    for (const node of nodes) expect(pathWhileSpoilt(node, "size", () => arm(tree))).toMatch(/\.size$/);
  });

  test("an object's own members come before its descent, and a direct child's long list keeps its ends", () => {
    const chain = (length) => ({
      name: "a",
      ids: Array(500).fill(1),
      next: length > 1 ? chain(length - 1) : undefined,
    });
    const value = { file: { root: chain(9) }, link: chain(9) };
    const call = () => held(value);
    expect(pathWhileSpoilt(value.file.root, "name", call)).toBe("value.file.root.name");
    expect(pathWhileSpoilt(value.file.root.next, "name", call)).toBe("value.file.root.next.name");
    for (const i of [0, 499]) expect(pathWhileSpoilt(value.link.ids, i, call)).toBe(`value.link.ids[${i}]`);
  });
});

test("a large type's check runs no trap of a value that might be a promise", () => {
  const members = Array.from({ length: 30 }, (_, i) => `pad${i}?: string;`).join(" ");
  const { take } = project.run(
    `export function take(value: { data: Promise<string> | Iterable<string> | { id: number }; ${members} }) {}`,
  );
  const reads = [];
  take({ data: new Proxy({ id: 1 }, { get: (_, key) => void reads.push(key) }) });
  expect(reads).toEqual([]);
  take({ data: new Proxy({}, { get: () => () => {} }) });
  expect(() => take({ data: {} })).toThrow("value.data");
});
