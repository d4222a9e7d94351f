// Guards and reactive state, in Node and in a realm that cannot tell a proxy, as a browser cannot.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { createProject } from "../../../test/support/project.js";

const source = `export const pick = (scores: Record<string, number>) => scores.a;
export const later = async (scores: any): Promise<Record<string, number>> => scores;
interface User { id: number; name: string }
export const loadUsers = (text: string): User[] => JSON.parse(text);
export const greet = (user: User) => user.name;`;
const project = createProject();
const load = project.loader(source);
const runtimeText = readFileSync(join(root, "dist/typewarden.global.js"), "utf8");

/** The program with a runtime of its own, which sees Node's `process` only in Node. */
function start(host, loadProgram = load) {
  const global = { process: host === "Node" ? process : undefined };
  const runtime = new Function("globalThis", `${runtimeText}; return typewardenRuntime;`)(global);
  return { runtime, ...loadProgram(() => runtime) };
}

/** State that counts a listing of its keys as a dependency, unless that is made within `untrack`. */
function createStore() {
  let isTracking = true;
  const store = {
    dependencies: 0,
    observe: (target) =>
      new Proxy(target, { ownKeys: () => ((store.dependencies += isTracking), Reflect.ownKeys(target)) }),
    untrack(look) {
      isTracking = false;
      const result = look();
      isTracking = true;
      return result;
    },
  };
  return store;
}

describe.each(["Node", "a browser"])("in %s", (host) => {
  test("the get trap of a record does not run", () => {
    const counts = new Proxy({ a: 1 }, { get: (target, key) => (target[key] ??= 0) });
    const read = [];
    start(host).pick(new Proxy(counts, { get: (target, key) => (read.push(key), target[key]) }));
    expect([read, Object.keys(counts)]).toEqual([["a"], ["a"]]);
  });

  test("a framework's state is checked within its untrack", async () => {
    const { runtime, pick, later } = start(host);
    const store = createStore();
    runtime.lookInside(store.untrack);
    await later(store.observe({ a: 1 }));
    expect([pick(store.observe({ a: 1 })), store.dependencies]).toEqual([1, 0]);
    expect(() => pick(store.observe({ a: "1" }))).toThrow("scores.a");
    await expect(later(store.observe({ a: "1" }))).rejects.toThrow("return.a");
  });

  test("a known bad object stays known in a framework's proxy, and no other does", () => {
    const known = { file: "src/main.ts", subject: "loadUsers", kind: "return", pathPattern: "return[*].name" };
    const violations = [{ ...known, expected: "string", receivedKind: "null" }];
    project.write("known.json", { version: 2, violations });
    const { runtime, loadUsers, greet } = start(host, project.loader(source, { baseline: "known.json" }));
    const [user] = loadUsers(JSON.stringify(Array.from({ length: 3000 }, (_, id) => ({ id, name: null }))));
    const store = createStore();
    runtime.lookInside(store.untrack);
    expect([greet(store.observe(user)), store.dependencies]).toEqual([null, 0]);
    expect(() => greet(store.observe({ id: -1, name: null }))).toThrow("user.name");
  });

  test.each([
    ["a literal", { a: "1" }],
    ["without a prototype", Object.assign(Object.create(null), { a: "1" })],
    ["with a key named __proto__", JSON.parse('{ "a": "1", "__proto__": 1 }')],
  ])("a plain record is checked: %s", (_, scores) => {
    expect(() => start(host).pick(scores)).toThrow("scores.a");
  });
});

test("in Node, the keys of no proxy are listed without an untrack", async () => {
  const { pick, later } = start("Node");
  const store = createStore();
  const scores = store.observe({ a: 1 });
  expect([pick(scores), (await later(scores)) === scores, store.dependencies]).toEqual([1, true, 0]);
});
