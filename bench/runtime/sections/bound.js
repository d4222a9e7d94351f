import { getHeapStatistics } from "node:v8";
import { returns, verify } from "../compare.js";
import { withTypewarden } from "../compile.js";
import { loopOver, median, race, ratio } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";
import { makePoints, makeTree } from "../shapes.js";

const source = `import type { Points, Tree } from "./types";
type Point = Points[number];
export const array = (value: Points) => value;
export const map = (value: Map<string, Point>) => value;
export const set = (value: Set<Point>) => value;
export const record = (value: Record<string, Point>) => value;
export const tree = (value: Tree) => value;
export function walk(node: Tree): number {
  let sum = node.value;
  for (const child of node.children) sum += walk(child);
  return sum;
}
`;

const keyed = (points) => points.map((point, index) => [`key${index}`, point]);
const collection = (title, from) => ({
  title,
  make: (size) => from(makePoints(size)),
  wrong: from([null, ...makePoints(999)]),
});
const tree = {
  make: (size) => makeTree(Math.round(Math.log10(size)), () => 10),
  wrong: { value: 1, children: [null] },
};
const cases = {
  array: collection("array", (points) => points),
  map: collection("`Map`", (points) => new Map(keyed(points))),
  set: collection("`Set`", (points) => new Set(points)),
  record: collection("`Record`", (points) => Object.fromEntries(keyed(points))),
  tree: { ...tree, title: "tree" },
  walk: { ...tree, title: "walking a tree, for each node", perNode: true },
};

/** The growth of the heap over a few calls. The median leaves out the trials in which it was collected. */
function bytesPerCall(loop, calls) {
  const growth = (count) => {
    const before = getHeapStatistics().used_heap_size;
    loop(count);
    return getHeapStatistics().used_heap_size - before;
  };
  const trials = (count) => median(Array.from({ length: 41 }, () => growth(count)).filter((bytes) => bytes >= 0));
  return Math.max(0, (trials(calls) - trials(0)) / calls);
}

const guarded = await withTypewarden("bound", source, { mode: "bounded", log: false });
const rows = [["Data", "Time at 1,000", "At 10,000", "Ratio", "Bytes at 1,000", "At 10,000"]];
const ratios = [];
for (const [name, { title, make, wrong, perNode }] of Object.entries(cases)) {
  const sizes = [1000, 10_000];
  const inputs = sizes.map((size) => [make(size), make(size)]);
  verify(name, (value) => returns(() => guarded[name](value)), { passing: inputs.flat(), failing: [wrong] });
  const loops = inputs.map((values) => loopOver(guarded[name], values));
  const parts = (index) => (perNode ? Math.floor(sizes[index] / 0.9) : 1);
  const times = Object.values(await race(loops)).map((list, index) => list.map((time) => time / parts(index)));
  const bytes = loops.map((loop, index) => Math.round(bytesPerCall(loop, perNode ? 1 : 8) / parts(index)));
  ratios.push(ratio(times[1], times[0]));
  rows.push([title, ...times.map(formatTime), ratios.at(-1).toFixed(2), ...bytes]);
}
printSection("A bounded guard on ten times the data", rows, [
  target("The worst ratio, with a fifth allowed for noise", Math.max(...ratios), 1.2),
]);
