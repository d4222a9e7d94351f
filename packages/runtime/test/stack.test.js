import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const project = createProject();
const app = project.run(`import { assert, guard, parse, schema, validate } from "typewarden";
const wrong: any = "1";
export async function settled(): Promise<number> { return Promise.resolve(wrong); }
/** @post result !== 0 */
export async function posted(): Promise<number> { return wrong; }
export async function* yielded(): AsyncGenerator<number> { yield wrong; }
export function* delegated(): Generator<number> { yield* [wrong]; }
function* inner(): Generator<number> { yield wrong; }
export function* nested(): Generator<number> { yield* inner(); }
export function destructured() { let n: number; [n] = [wrong]; }
export function overloaded(a: number): void;
export function overloaded(a: boolean): void;
export function overloaded(a: unknown) {}
function double(n: number) { return n * 2; }
/** @pre double(wrong) > 0 */
export function withinContract() {}
export function wrapped() { return guard<() => number>(() => double(wrong))(); }
export function written() { guard<{ n: number }>({ n: 1 }).n = wrong; }
/** @invariant this.n > 0 */
export class Counter { n = 1; reset() { this.n = 0; } }
export class Cart { constructor(public count: number) {} }
export function asserted() { assert<number>(wrong); }
export function parsed() { parse<number>(wrong); }
export function validated() { throw (validate<number>(wrong) as any).violations[0]; }
export function bySchema() { schema<number>().assert(wrong); }`);

test.each([
  ["settled", () => app.settled()],
  ["posted", () => app.posted()],
  ["yielded", () => app.yielded().next()],
  ["delegated", () => [...app.delegated()]],
  ["nested", () => [...app.nested()]],
  ["destructured", () => app.destructured()],
  ["overloaded", () => app.overloaded("")],
  ["wrapped", () => app.wrapped()],
  ["written", () => app.written()],
  ["reset", () => new app.Counter().reset()],
  ["Cart", () => new app.Cart("")],
  ...["asserted", "parsed", "validated", "bySchema"].map((name) => [name, app[name]]),
])("the stack of %s has the program's frames and none of ours", async (name, run) => {
  const { stack } = await (async () => run())().catch((error) => error);
  const frames = stack.split("\n").filter((line) => line.startsWith("    at "));
  expect(frames.length).toBeGreaterThan(0);
  expect(frames.filter((line) => /dist[\\/]cjs|\b(check|fits|assert|parse|validate)[A-Z]|_tw_/.test(line))).toEqual([]);
  // A promise settles when its function has long returned.
  if (name !== "settled") expect(frames.slice(0, 4).join()).toContain(name);
});

test("nor has that of a guard within a contract", () => {
  const { configure } = require("typewarden");
  const stacks = [];
  configure({ onViolation: ({ stack }) => stacks.push(stack) });
  try {
    app.withinContract();
  } finally {
    configure({ onViolation: undefined });
  }
  expect(stacks[0]).toMatch(/at double [^]*withinContract/);
  expect(stacks[0]).not.toMatch(/dist[\\/]cjs/);
});
