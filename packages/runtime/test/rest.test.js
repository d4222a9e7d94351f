// What a resting guard may not lose. Each test has a runtime of its own, whose clock it controls.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";
import { configure } from "typewarden";

const project = createProject();
const source = `import { guard, is, type Min } from "typewarden";
interface User { id: number; name: string; tags: string[] }
interface Tree { value: number; left?: Tree; right?: Tree }
class Cart { add() {} }
export function take(user: User) {}
export function other(user: User) {}
export function mixed(value: User | "none" | number | null) {}
export function list(users: User[]) {}
export function dated(at: Date, ages: Map<string, number>) {}
export function refined(order: { count: number & Min<1> }) {}
/** @pre user.id > 0 */
export function contracted(user: User) {}
export function over(user: User): User;
export function over(name: "ann", count: number): string;
export function over(first: any, count?: any) { return count === -1 ? 1 : first; }
export const cast = (value: unknown) => void (JSON.parse("0", () => value) as User);
export const castTree = (value: unknown) => void (JSON.parse("0", () => value) as Tree);
export const castDate = (value: unknown) => void (JSON.parse("0", () => value) as Date);
export const passOn = (value: unknown) => take(JSON.parse("0", () => value));
export const isUser = (value: unknown) => is<User>(value);
export const watched = guard<{ user: User }>({ user: { id: 1, name: "", tags: [] } });`;

const runtimeText = readFileSync(join(root, "dist/typewarden.global.js"), "utf8");
const builds = new Map();

function start(options = {}, getBuiltinModule = undefined) {
  const clock = { milliseconds: 1000 };
  const host = { process: { uptime: () => clock.milliseconds / 1000, versions: process.versions, getBuiltinModule } };
  const global = new Proxy(host, { get: (own, key) => own[key] ?? globalThis[key] });
  const runtime = new Function("globalThis", `${runtimeText}; return typewardenRuntime;`)(global);
  const key = JSON.stringify(options);
  if (!builds.has(key)) builds.set(key, project.loader(source, options));
  return { clock, ...builds.get(key)(() => runtime) };
}

const good = () => ({ id: 1, name: "a", tags: ["b"] });
const bad = () => ({ ...good(), name: 1 });
const throws = (run) => {
  try {
    return (run(), false);
  } catch (error) {
    if (error.name !== "TypeViolation") throw error;
    return true;
  }
};

/** Whether a call looks inside its user. */
function looksInside(call) {
  let looked = false;
  const look = (...args) => ((looked = true), Reflect.getOwnPropertyDescriptor(...args));
  call(new Proxy(good(), { getOwnPropertyDescriptor: look, get: (user, key) => ((looked = true), user[key]) }));
  return looked;
}

function heat(call, make = good) {
  for (let i = 0; i < 30_000; i++) call(make());
}

/** Leaves a site at the start of a rest. */
function putToRest(call) {
  heat(call);
  while (!looksInside(call));
  expect(looksInside(call)).toBe(false);
}

afterEach(() => {
  configure({ onViolation: undefined });
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe.each(["skip", "read"])("getters: %s", (getters) => {
  test("a hot site looks inside on few calls, and the same ones in every run", () => {
    const [first, second] = [1, 2].map(() => {
      const { take } = start({ getters });
      heat(take);
      return Array.from({ length: 10_000 }, (_, i) => (looksInside(take) ? i : [])).flat();
    });
    expect(first.length).toBeGreaterThanOrEqual(10);
    expect(first.length).toBeLessThan(100);
    expect(second).toEqual(first);
  });

  test("a lasting fault is found within 1,000 calls, and then at every call", () => {
    for (const length of [1, 150]) {
      const { list } = start({ getters });
      const users = Array.from({ length }, good);
      heat(list, () => users);
      const answers = Array.from({ length: 1100 }, () => throws(() => list([bad(), ...users])));
      expect(answers.indexOf(true)).toBeGreaterThan(0);
      expect(answers.lastIndexOf(false)).toBe(answers.indexOf(true) - 1);
      expect(answers.indexOf(true)).toBeLessThan(1000);
    }
  });

  test("primitives and kinds never rest", () => {
    const wrong = [
      ["take", [null, undefined, "a", 1, [], () => {}]],
      ["mixed", ["some", true, undefined, []]],
    ];
    for (const [name, values] of wrong) {
      for (const value of values) {
        const call = start({ getters })[name];
        putToRest(call);
        expect(
          throws(() => call(value)),
          `${name}(${value})`,
        ).toBe(true);
      }
    }
    for (const args of [
      [{}, new Map()],
      [new Date(), {}],
      [new Date(), new Set()],
    ]) {
      const { dated } = start({ getters });
      heat(() => dated(new Date(), new Map([["a", 1]])));
      expect(throws(() => dated(...args))).toBe(true);
    }
  });
});

test.each(["bounded", "exhaustive"])("no site rests in %s mode", (mode) => {
  const { take } = start({ mode });
  heat(take);
  expect(Array.from({ length: 2000 }, () => looksInside(take))).not.toContain(false);
});

test("a program that is never hot has every call checked", () => {
  const { take, clock } = start();
  const burst = Array.from({ length: 2000 }, () => looksInside(take));
  const trickle = Array.from({ length: 50_000 }, () => ((clock.milliseconds += 0.05), looksInside(take)));
  expect([...burst, ...trickle]).not.toContain(false);
});

test("a cold site stays awake beside a hot one", () => {
  const { take, other, clock } = start();
  for (let i = 0; i < 300; i++) {
    for (let k = 0; k < 5000; k++) take(good());
    clock.milliseconds += 20;
    expect(looksInside(other)).toBe(true);
  }
});

test.each([2, 3, 10, 50, 64, 251, 257])("a fault in every call of %i is found, at any phase", (period) => {
  for (const phase of [0, 1, period - 1]) {
    const { take } = start();
    putToRest(take);
    let calls = 0;
    while (calls < 300_000 && !throws(() => take(calls % period === phase ? bad() : good()))) calls++;
    expect(calls).toBeLessThan(300_000);
  }
});

describe("a site wakes once its loop is over", () => {
  test("at its first call in a later turn", async () => {
    const { take, clock } = start();
    putToRest(take);
    await new Promise(setImmediate);
    clock.milliseconds += 5;
    expect(throws(() => take(bad()))).toBe(true);
  });

  test("within 256 calls in the same turn, and stays awake", () => {
    const { take, clock } = start();
    putToRest(take);
    clock.milliseconds += 100;
    const looks = Array.from({ length: 1000 }, () => looksInside(take));
    expect(looks.lastIndexOf(false)).toBeLessThan(257);
  });

  test("while another loop goes on", () => {
    const { take, other, clock } = start();
    putToRest(take);
    for (let i = 0; i < 2100; i++, clock.milliseconds++) for (let k = 0; k < 200; k++) other(good());
    expect(throws(() => take(bad()))).toBe(true);
  });
});

test("an entry of outside data skips no new object, however hot it is", () => {
  for (const name of ["cast", "passOn"]) {
    const app = start();
    putToRest(app.take);
    const same = { ...good(), tags: Array(20).fill("") };
    heat(app[name]);
    heat(app[name], () => same);
    for (let i = 0; i < 50; i++) {
      expect(
        throws(() => app[name](bad())),
        name,
      ).toBe(true);
      heat(app[name], () => same);
    }
  }
  const { castTree } = start();
  const left = { value: 1, left: { value: 2 } };
  heat(castTree, () => ({ value: 1, left }));
  expect(caught(() => castTree({ value: 1, left, right: { value: "" } })).path).toBe("value.right.value");
});

test("a hot site spares itself a bad object that has been reported, and still finds a fault that it gains", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const app = start({ onViolation: "warn" });
  const user = bad();
  heat(app.cast, () => user);
  user.id = "";
  for (let i = 0; i < 1000 * 251 && warn.mock.calls.length < 2; i++) app.cast(user);
  expect(warn.mock.calls.at(-1)[0]).toContain(".id: expected number");
  configure({ onViolation: "throw" });
  expect(throws(() => app.cast({ ...user }))).toBe(true);
});

test.each([
  ["a refinement", ({ refined }, isBad) => refined({ count: isBad ? 0 : 1 })],
  ["a contract", ({ contracted }, isBad) => contracted({ ...good(), id: isBad ? 0 : 1 })],
  ["guard()", ({ watched }, isBad) => (watched.user = isBad ? bad() : good())],
  ["an overload's literal", ({ over }, isBad) => (isBad ? over("bob", 1) : over(good()))],
  ["an overload's count", ({ over }, isBad) => (isBad ? over("ann") : over("ann", 1))],
  ["an overload's primitive result", ({ over }, isBad) => over("ann", isBad ? -1 : 1)],
])("%s never rests", (_, call) => {
  const app = start();
  heat(() => call(app, false));
  expect(throws(() => call(app, true))).toBe(true);
  expect(app.isUser(bad())).toBe(false);
});

test("a repeated warning lets a site rest, and a new one wakes it", () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { take } = start({ onViolation: "warn" });
  heat(take, bad);
  while (!looksInside(take));
  expect(looksInside(take)).toBe(false);
  const printed = console.warn.mock.calls.length;
  while (console.warn.mock.calls.length === printed) take({ ...good(), id: "" });
  expect(Array.from({ length: 50 }, () => looksInside(take))).not.toContain(false);
});

test("a site rests from refusing one kind of object only while the program is told to go on", () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { dated, castDate } = start({ onViolation: "warn" });
  const [ages, date] = [new Map(), (value) => dated(value, ages)];
  for (const call of [date, castDate]) heat(call);
  while (!looksInside(date));
  expect([looksInside(date), looksInside(castDate)]).toEqual([false, true]);

  const printed = console.warn.mock.calls.length;
  date([]);
  expect(console.warn).toHaveBeenCalledTimes(printed + 1);
  heat(date);
  configure({ onViolation: "throw" });
  expect(Array.from({ length: 50 }, () => throws(() => date(good())))).not.toContain(false);
});

test.each([
  ["can", process],
  ["cannot", {}],
])("where the host %s tell a proxy, an array's getters and traps stay unrun", (_, { getBuiltinModule }) => {
  const { list } = start({}, getBuiltinModule);
  const get = vi.fn();
  const trapped = () => new Proxy([good()], { get });
  list(trapped());
  list(Object.defineProperty([], 0, { get }));
  list(Object.setPrototypeOf(Array(2), trapped()));
  expect(get).not.toHaveBeenCalled();
  expect(caught(() => list(Object.defineProperty([good(), bad()], 0, { get }))).path).toBe("users[1].name");
});

test("fake timers neither stop nor see the guards", async () => {
  const load = project.loader(source);
  const wait = globalThis.setTimeout;
  vi.useFakeTimers({ toFake: ["Date", "performance", "hrtime", "setTimeout", "setImmediate", "queueMicrotask"] });
  const clocks = [vi.spyOn(Date, "now"), vi.spyOn(performance, "now"), vi.spyOn(process, "hrtime")];
  const runtime = new Function("globalThis", `${runtimeText}; return typewardenRuntime;`)(Object.create(globalThis));
  const { take } = load(() => runtime);
  while (looksInside(take));
  expect([vi.getTimerCount(), ...clocks.map(({ mock }) => mock.calls.length)]).toEqual([0, 0, 0, 0]);
  await new Promise((resolve) => wait(resolve, 20));
  expect(throws(() => take(bad()))).toBe(true);
});
