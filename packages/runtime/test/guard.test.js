import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject();
const app = project.run(`import { guard, type Exact, type MaxLength } from "typewarden";
type Shape = { kind: "dot"; size: number } | { kind: "box"; size: number; filled?: boolean } | { kind: "text"; size: string };
class Clock { #ticks = 0; label: string = ""; rename(label: any) { (this as any).label = label; } tick() { this.#ticks++; return this; } get ticks() { return this.#ticks; } }
interface State {
  readonly id: number; name: string; note?: string; address: { city: string } | null;
  tags: string[]; rows: { n: number }[]; few: number[] & MaxLength<2>; pair: [string, number]; fixed: readonly number[];
  ages: Map<string, { n: number }>; seen: Set<number>; scores: Record<string, number>;
  options: Exact<{ on: boolean }>; shape: Shape; clock: Clock; at: Date; greet(name: string): string;
}
export const create = (change = {}) => {
  const state = guard<State>({
    id: 1, name: "a", address: { city: "c" }, tags: ["x", "y"], rows: [{ n: 1 }], few: [1, 2], pair: ["a", 1], fixed: [1],
    ages: new Map([["a", { n: 1 }]]), seen: new Set([1]), scores: {}, options: { on: true }, shape: { kind: "dot", size: 1 },
    clock: new Clock(), at: new Date(0), greet(name) { return this.name + name; }, ...change,
  });
  return state;
};
export const wrap = (fn: any) => { const half = guard<(n: number) => Promise<number>>(fn); return half; };`);

const snapshot = (state) =>
  JSON.stringify(state, (_, value) => (value instanceof Map || value instanceof Set ? [...value] : value));

test.each([
  [(s) => (s.name = 1), "state.name"],
  [(s) => (s.address.city = null), "state.address.city"],
  [(s) => (s.address = {}), "state.address.city"],
  [(s) => (s.id = 2), "state.id", "readonly"],
  [(s) => delete s.name, "state.name", "required"],
  [(s) => Object.assign(s, { name: 1 }), "state.name"],
  [(s) => Object.defineProperty(s, "name", { value: 1 }), "state.name"],
  [(s) => s.tags.push("z", 1), "state.tags[3]"],
  [(s) => s.tags.unshift(1), "state.tags[0]"],
  [(s) => s.tags.splice(1, 1, 1), "state.tags[1]"],
  [(s) => s.tags.fill(1), "state.tags[0]"],
  [(s) => (s.tags[1] = 1), "state.tags[1]"],
  [(s) => s.rows.forEach((row) => (row.n = "")), "state.rows[0].n"],
  [(s) => s.few.push(3), "state.few", "MaxLength<2>"],
  [(s) => s.pair.pop(), "state.pair"],
  [(s) => (s.pair.length = 1), "state.pair"],
  [(s) => s.fixed.push(2), "state.fixed", "readonly"],
  [(s) => s.ages.set("b", 1), 'state.ages.get("b")'],
  [(s) => s.ages.set(1, { n: 1 }), "state.ages.keys()[1]"],
  [(s) => (s.ages.get("a").n = ""), 'state.ages.get("a").n'],
  [(s) => ([...s.ages][0][1].n = ""), 'state.ages.get("a").n'],
  [(s) => s.seen.add("2"), "state.seen[1]"],
  [(s) => (s.scores.ann = ""), "state.scores.ann"],
  [(s) => (s.options.off = true), "state.options.off", "Exact"],
  [(s) => (s.shape.kind = "text"), "state.shape.size"],
  [(s) => (s.clock.label = 1), "state.clock.label"],
  [(s) => s.clock.rename(1), "state.clock.label"],
  [(s) => Object.defineProperty(s, "name", { get: () => 1 }), "state.name"],
  [(s) => (s.greet = "hello"), "state.greet"],
])("%s is refused and changes nothing", (write, path, rule) => {
  const state = app.create();
  const before = snapshot(state);
  expect(caught(() => write(state))).toMatchObject({ name: "TypeViolation", kind: "write", path, rule });
  expect(snapshot(state)).toBe(before);
});

test("good writes go through, and the object looks as before", () => {
  const row = { n: 2 };
  const state = app.create();
  Object.assign(state, { id: 1, name: "b", note: "n", unknown: 1 });
  delete state.note;
  state.rows.push(row);
  state.shape.kind = "box";
  state.few.reverse().pop();
  expect(state.ages.set("b", row).get("b").n).toBe(2);
  expect([state.rows.indexOf(row), state.rows.includes(state.rows[0]), state.rows === state.rows]).toEqual([
    1,
    true,
    true,
  ]);
  expect([
    state.clock.tick().ticks,
    state.at.getTime(),
    state.seen.size,
    state.greet("c"),
    Array.isArray(state.tags),
  ]).toEqual([1, 0, 1, "bc", true]);
  expect(Object.keys({ ...state })).toEqual([...Object.keys(app.create()), "unknown"]);
  expect(JSON.parse(snapshot(state))).toMatchObject({ few: [2], rows: [{ n: 1 }, { n: 2 }], shape: { kind: "box" } });
  expect(app.create({ address: Object.freeze({ city: "f" }), rows: Object.freeze([row]) }).rows[0].n).toBe(2);
});

test("the first value is checked whole", () => {
  expect(caught(() => app.create({ rows: [{}] })).path).toBe("state.rows[0].n");
});

test("a replaced method stays checked", () => {
  const state = app.create();
  state.greet = () => 1;
  expect(caught(() => state.greet(1))).toMatchObject({ kind: "argument", subject: "state.greet", path: "name" });
  expect(caught(() => state.greet(""))).toMatchObject({ kind: "return", path: "return" });
});

test("a function has its arguments and result checked", async () => {
  const half = app.wrap(async function named(n) {
    return n % 2 ? "odd" : n / 2;
  });
  expect([half.name, half.length, await half(4)]).toEqual(["named", 1, 2]);
  expect(caught(() => half()).path).toBe("n");
  await expect(half(3)).rejects.toMatchObject({ kind: "return", expected: "number" });
});

test("in production the call and its import disappear", () => {
  const code =
    'import { guard, type Min } from "typewarden";\nexport const a = guard<{ n: number & Min<0> }>({ n: guard<number>(1) });';
  expect(project.compile(code, { production: true }).code).toBe("export const a = {\n  n: 1\n};");
});
