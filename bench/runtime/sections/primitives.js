import { createRandom } from "../../../corpus/harness/random.js";
import { returns, verify } from "../compare.js";
import { withoutGuards, withTypewarden } from "../compile.js";
import { loopOver, race, ratio } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";

const source = `
export function add(a: number, b: number): number {
  return a + b;
}
export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
export function label(name: string, count: number, short?: boolean): string {
  return short ? name : name + ": " + count;
}
export function align(side: "left" | "right" | "center", width: number): number {
  return side === "left" ? 0 : side === "right" ? width : width >> 1;
}
export function fibonacci(n: number): number {
  return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}
`;

const { list, below, pick, word } = createRandom(3);
const argumentsOf = {
  add: () => [below(1000), below(1000)],
  clamp: () => [below(1000) / 8, below(50), 50 + below(50)],
  label: () => [word(), below(100), pick([true, false, undefined])],
  align: () => [pick(["left", "right", "center"]), below(500)],
  fibonacci: () => [5 + below(6)],
};

const unguarded = await withoutGuards("primitives-unguarded", source);
const guarded = await withTypewarden("primitives", source);
// The refusals are shown on a second copy, so that the timed one has seen only what the unguarded one has.
const shown = await withTypewarden("primitives-shown", source, { log: false });

const rows = [["Function", "Unguarded", "Guarded", "Ratio"]];
const ratios = [];
for (const [name, make] of Object.entries(argumentsOf)) {
  const passing = list(256, make);
  const failing = passing.map((values) => values.with(0, null));
  verify(name, (values) => returns(() => shown[name](...values)), { passing, failing });
  const args = passing[0].map((_, index) => `input[${index}]`).join(", ");
  const times = await race(
    { unguarded: loopOver(unguarded[name], passing, { args }), guarded: loopOver(guarded[name], passing, { args }) },
    { rounds: 501 },
  );
  ratios.push(ratio(times.guarded, times.unguarded));
  rows.push([`\`${name}\``, formatTime(times.unguarded), formatTime(times.guarded), ratios.at(-1).toFixed(2)]);
}
printSection("Functions of primitives", rows, [target("The worst function", Math.max(...ratios), 1.1)]);
