// What a violation says of a value's faults, and what it must not.
import { createRequire } from "node:module";
import { configure } from "typewarden";
import { afterEach, describe, expect, test, vi } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const project = createProject({
  "node_modules/cache/index.d.ts":
    "export function cached<T>(options: { load(): Promise<T> }): { settled: Promise<void>; data?: T };",
});
const source = `import type { MaxLength, Pattern } from "typewarden";
interface Post { id: number; writer: { name: string }; createdAt: string }
type Expression = { kind: "sum"; at: number; left: Expression; right: Expression } | { kind: "one"; at: number };
type Chain = { a: number; next?: Chain } | { b: number; next?: Chain };
export const posts = (value: unknown) => void (JSON.parse(JSON.stringify(value)) as Post[]);
export function both(value: { a: string } & { code: string & MaxLength<2> & Pattern<"^x"> }) {}
export function over(a: string, b: string): void;
export function over(a: number): void;
export function over(...args: unknown[]) {}
export function expression(value: Expression) {}
export function chain(value: Chain) {}
export function login(form: { user: string; password: number; apiKeys: Record<string, number>; author: number }) {}
export function sign(accessToken: number) {}
export function getSecret(value: unknown): number { return value as any; }
/** @pre pin > 0 */
export function unlock(pin: number) {}
export function services({ db }: { db: object; mailer: object }) {}`;
const app = project.run(source, { mode: "exhaustive" });
const patterns = (run) =>
  caught(run).faults.map(({ pathPattern, rule }) => (rule ? `${pathPattern} ${rule}` : pathPattern));

afterEach(() => {
  configure({ onViolation: undefined });
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("a violation holds each distinct fault once, with its member", () => {
  const post = { id: "1", writer: { name: null }, created_at: "" };
  const violation = caught(() => app.posts([post, post, { ...post, id: null }]));
  expect(violation.faults.map(({ member, receivedKind }) => `${member} ${receivedKind}`)).toEqual([
    "Post.id string",
    "Post.writer.name null",
    "Post.createdAt undefined",
    "Post.id null",
  ]);
  expect(violation).toMatchObject({ ...violation.faults[0], memberAt: { file: "src/main.ts", line: 2, column: 18 } });
  expect(violation.message).toContain("`createdAt` is absent; the value has `created_at`");
  expect(violation.test).toBe("a violation holds each distinct fault once, with its member");
});

test("data that was kept in a cache is reported with the function that requested it", async () => {
  const { draw } = project.run(
    `import { cached } from "cache";
    declare const client: { get<R>(url: string): Promise<R> };
    const requestSeats = (): Promise<{ row: number }[]> => client.get("/seats");
    export async function draw() {
      const query = cached({ load: () => requestSeats() });
      await query.settled;
      const seats = query.data;
      return seats?.length;
    }`,
    {},
    { load: (name) => (name === "cache" ? { cached: () => ({ data: [{ row: "3" }] }) } : require(name)) },
  );
  await expect(draw()).rejects.toMatchObject({ promisedBy: { subject: "requestSeats", file: "src/main.ts", line: 3 } });
});

test("no rule, part of an intersection or argument of an overload hides the next", () => {
  expect(patterns(() => app.both({ a: 1, code: "long" }))).toEqual([
    "value.a",
    "value.code MaxLength<2>",
    expect.stringContaining("value.code Pattern"),
  ]);
  expect(patterns(() => app.over(null, null))).toEqual(["a", "b"]);
});

test.each([
  [
    "a tree of tagged unions",
    app.expression,
    (next) => ({ kind: "sum", left: next ?? { kind: "one" }, right: { kind: "one" } }),
  ],
  ["a chain of untagged unions", app.chain, (next) => ({ a: "", next })],
])("finding all faults in %s takes linear time", (_, call, grow) => {
  const readsAt = (depth) => {
    let reads = 0;
    const counting = { getOwnPropertyDescriptor: (...args) => (reads++, Reflect.getOwnPropertyDescriptor(...args)) };
    let value;
    for (let i = 0; i < depth; i++) value = new Proxy({ at: "", b: "", ...grow(value) }, counting);
    expect(caught(() => call(value)).faults.length).toBeGreaterThan(20);
    return reads;
  };
  expect(readsAt(4000)).toBeLessThan(5 * readsAt(1000));
});

describe("secrets", () => {
  const form = { user: "", password: 1, apiKeys: {}, author: 1 };
  test.each([
    ["a member", () => app.login({ ...form, password: "made-up" })],
    ["a key and a value beneath one", () => app.login({ ...form, apiKeys: { "made-up": "made-up" } })],
    ["a member within a preview", () => app.login({ ...form, user: { DB_PASS: "made-up" } })],
    ["an entry of a map", () => app.login({ ...form, user: new Map([["Authorization", "made-up"]]) })],
    ["a parameter", () => app.sign("made-up")],
    ["a function's result", () => app.getSecret("made-up")],
    ["a term of a contract", () => app.unlock(-58213)],
    ["a URL with a password", () => app.login({ ...form, author: "db://a:made-up@b" })],
    [
      "an environment variable",
      () => (vi.stubEnv("ANY", "made-up-text"), app.login({ ...form, author: "a made-up-text" })),
    ],
  ])("stay out of a violation: %s", (_, run) => {
    const violation = caught(run);
    expect(violation.name).toBe("TypeViolation");
    expect(JSON.stringify(violation)).not.toMatch(/made-up|58213/);
  });

  test("stay out where a short value of the environment goes on to another site", () => {
    const heard = [];
    configure({ onViolation: (violation) => heard.push(violation.received) });
    vi.stubEnv("STAGE", "qa7");
    const types = 'declare const process: { env: Record<string, string | undefined> }; type Stage = "live" | "test";';
    project.run(
      `${types} function use(stage: Stage) {} const stage = process.env.STAGE as Stage; export const go = (it: any) => use(it); go(stage);`,
    );
    expect(heard).toEqual(["string", "string"]);
  });

  test("are told from names that only look alike, and are shown with redact: false", () => {
    expect(caught(() => app.login({ ...form, author: "Ada" })).received).toBe('"Ada"');
    expect(caught(() => project.run(source, { redact: false }).sign("made-up")).received).toBe('"made-up"');
  });
});

test.each([
  ["shows placeholders", () => ({ enumerable: true, configurable: true })],
  ["shows nothing", () => undefined],
])("a lazy proxy that %s is not read", (_, getOwnPropertyDescriptor) => {
  const read = [];
  app.services(new Proxy({}, { get: (_, key) => (read.push(key), {}), getOwnPropertyDescriptor }));
  expect(read).toEqual(["db"]);
});

test("mocks of built-ins neither break a guard nor see it", () => {
  const { login } = project.run(source);
  const names = [
    [JSON, "parse"],
    [JSON, "stringify"],
    [Object, "keys"],
    [Object, "values"],
    [Math, "max"],
    [Math, "random"],
    [Date, "now"],
  ];
  const spies = names.map(([owner, name]) => vi.spyOn(owner, name).mockImplementation(() => undefined));
  const { path } = caught(() => login({ user: "", password: 1, apiKeys: {}, author: { a: "b" } }));
  const calls = spies.map(({ mock }) => mock.calls.length);
  vi.restoreAllMocks();
  expect([path, calls]).toEqual(["form.author", names.map(() => 0)]);
});
