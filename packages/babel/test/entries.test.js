import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../../../test/support/fixtures.js";
import { violationOf } from "../../../test/support/observe.js";
import { createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const project = createProject({
  "node_modules/kit/package.json": { name: "kit", types: "index.d.ts" },
  "node_modules/kit/index.d.ts": `
    export interface Reply<T> { data: T; status: number }
    export interface Row { [column: string]: string | number }
    export interface Cursor<T> extends Iterable<T> { first(): T }
    export interface Channel<T> { on(listener: (value: T, count: number) => void): void }
    export interface Ref<T> { get value(): T; set value(next: T) }
    export type Query<T> = { data: undefined; isDone: false } | { data: T; isDone: true };
    export function get<T = any>(): Promise<Reply<T>>;
    export function status(): Promise<Reply<string>>;
    export function retry<T>(attempt: () => T): Promise<T>;
    export function row(): Row | null;
    export function open<T>(): Cursor<T>;
    export function channel<T>(): Channel<T>;
    export function find<T>(done: (error: Error | null, found: T) => void): void;
    export function each<T>(list: T[], visit: (item: T) => void): void;
    export function ref<T>(initial: T): Ref<T>;
    export function state<T>(initial: T): [T, (next: T) => void];
    export function query<T>(options: { load: () => Promise<T> }): Query<T>;
    export function send<T>(one: T): void;
    export function send<T>(many: T[]): void;
    export function pick<T>(one: string): Promise<T>;
    export function pick<T>(many: string[]): Promise<T[]>;
    export function sql<T>(text: TemplateStringsArray): Promise<(T & { rowId: string }) | null>;
    export interface Column<T> { readonly holds: T }
    export function column<T>(): Column<T>;
    export type RowOf<Table> = { [Name in keyof Table as \`\${Name & string}\`]: Table[Name] extends Column<infer T> ? T : never };
    export interface Pending<T> { then<R>(next: (value: T) => R): Promise<R>; where(): this }
    export function select<Table>(table: Table): Pending<RowOf<Table>[]>;
    export function parse(text: string): any;
    export interface Params { [name: string]: string | undefined }
    export function serve<Reply>(handler: (request: { query: Params }) => Reply | void | Promise<Reply | void>): unknown;
    export interface Server { listen(): void }
    export interface Answer { status: number; isAnswer: true; headers: object }
    export function find<T>(): Promise<(T & Server) | null>;
    export function parseArgs<T>(config: T): { values: { [Name in keyof T]?: string } };
    export type Output<Of> = Of extends { output: infer T } ? T : never;
    export function custom<T>(): Schema<T>;
    export interface Schema<T> { output: T; parse(data: unknown): Output<this> }
    export function wait(milliseconds: number): void;
    export const env: { [name: string]: string | undefined };`,
});
symlinkSync(join(root, "node_modules/typescript"), join(project.folder, "node_modules/typescript"), "junction");

/** The package, delivering one value by every means. */
const kitOf = (value) => ({
  get: async () => value?.unwrapped ?? { data: value, status: "not a number" },
  status: async () => ({ data: value }),
  retry: async () => value,
  row: () => value,
  open: () => Object.assign([value], { first: () => value }),
  channel: () => ({ on: (listener) => listener(value, "not a number") }),
  find(done) {
    if (done) return value instanceof Error ? done(value) : done(null, value);
    return Promise.resolve(Object.defineProperty({ listen() {} }, "id", { get: () => value.id }));
  },
  each: (_, visit) => visit(value),
  ref: () => ({ value }),
  state: () => [value, () => {}],
  query: () => ({ data: value, isDone: true }),
  send() {},
  pick: async () => [value],
  sql: async () => value,
  select: () => Object.assign(Promise.resolve(value ? [value] : []), { where: () => Promise.resolve([value]) }),
  parse: () => Array.from({ length: 900 }, (_, index) => (index === 400 ? value : { id: 1 })),
  serve: (handler) => handler({ query: value }),
  parseArgs: () => ({ values: value }),
  custom: () => ({ parse: () => value }),
  wait() {},
  env: { ID: value?.id },
});

const moduleOf = (ways) => `import * as kit from "kit";
  interface User { id: number }
  declare const loadUser: () => Promise<User>;
  declare module "kit" { interface Server { owner: User } }
  const user: User = { id: 1 };
  const table = { id: kit.column<number>(), since: kit.column<Date>() };
  export const ways = [${ways.map(([code]) => `async (raw: any) => { ${code} }`).join(",\n")}];`;

/** What each piece of code reports, given the value. */
async function outcomesOf(ways, options) {
  const kit = { column() {} };
  const compiled = project.run(moduleOf(ways), options, {
    load: (name) => (name === "kit" ? Object.assign(kit, { __esModule: true }) : require(name)),
  });
  const outcomes = [];
  for (const [index, [code, value]] of ways.entries()) {
    Object.assign(kit, kitOf(value));
    outcomes.push([code, await violationOf(() => compiled.ways[index](value))]);
  }
  return outcomes;
}

const wrong = { id: "1" };

const caught = [
  ["return kit.custom<User>().parse(raw)", "read value.id: number"],
  ['return kit.parseArgs({ id: 0 }).values.id as "2" | "3"', 'cast value: "2" | "3"'],
  ["return (await kit.get<User>()).data", "await value.data.id: number"],
  ["return kit.get<User>().then(({ data }) => data)", "read data.id: number"],
  ["return kit.open<User>().first()", "read value.id: number"],
  ["for (const found of kit.open<User>()) return found", "read found.id: number"],
  ["kit.channel<User>().on((sent, count) => [sent, count])", "read sent.id: number"],
  ["kit.find<User>((error, found) => found)", "read found.id: number"],
  ["return kit.ref(user).value", "read value.id: number"],
  ['return kit.ref(user)["value"]', "read value.id: number"],
  ["return await kit.sql<User>`select`", "await value.id: number"],
  ["const useUser = () => kit.state(user); const [current] = useUser()", "read value[0].id: number"],
  ["return kit.ref(0).value", "read value: number"],
  ["kit.ref(user).value = raw", "write kit.ref(user).value.id: number"],
  ["const [current] = kit.state(user)", "read current.id: number"],
  ["const [, setUser] = kit.state(user); setUser(raw)", "argument next.id: number"],
  ["const { data } = kit.query({ load: () => loadUser() })", "read data.id: number"],
  ["const [current] = kit.state({} as User)", "read current.id: number"],
  ["return kit.row() as { id: number }", "cast value.id: number"],
  ["return kit.row() as ({ id: number } & { name?: string }) | null", "cast value.id: number"],
  ['return kit.env.ID as "a" | "b"', 'cast value: "a" | "b"'],
  ["return kit.env.OTHER!", "cast value: string"],
  ["return await kit.select(table).where()", "await value[0].id: number"],
  ["return kit.select(table).then((rows) => rows)", "await rows[0].id: number"],
  ["const users: User[] = kit.parse(raw.id)", "cast users[400].id: number"],
  ["kit.serve(({ query }) => [query as unknown as User])", "cast value.id: number"],
  ["return kit.serve<{ all: User[] }>(async () => ({ all: [raw] }))", "return return.all[0].id: number"],
  ["const found = await kit.find<User>(); return found?.id", "read found.id: number"],
  ["return (({ listen() {} }) as kit.Server).owner.id", "read owner: User"],
  ["((answer: kit.Answer) => answer.status)(raw)", "argument answer.status: number"],
];

const passed = [
  ["return await kit.get()", { unwrapped: "text" }],
  ["return await kit.get<User>()", { unwrapped: { id: 1 } }],
  ["return await kit.get<User>()", { unwrapped: 7 }],
  ["return (await kit.get<User>()).status", { id: 1 }],
  ["return (await kit.status()).data", 1],
  ["return await kit.retry(() => kit.open<User>())", undefined],
  ["kit.channel<User>().on((sent, count) => [sent, count])", { id: 1 }],
  ["kit.find<User>((error, found) => found)", new Error("not found")],
  ["kit.each([user], (item) => item)", wrong],
  ["return kit.open<User>().first()", undefined],
  ["kit.send<User>(raw, ...([] as []))", [{ id: 1 }]],
  ["return await kit.pick<User>(raw)", { id: 1 }],
  ["return await kit.sql<User>`select`", { id: 1 }],
  ["kit.wait(raw)", "soon"],
  ["const [current] = kit.state({} as User)", {}],
  ["const empty = {} as User; return kit.ref(empty).value", {}],
  ["return kit.ref<User>(null!).value", null],
  ["const byId: Record<number, User> = {}; return await kit.retry(() => byId[1])", undefined],
  ["return kit.ref([user][1]).value", undefined],
  ["const [current] = kit.state(user); if (!current) return", null],
  ["const timer = kit.ref(0); return () => clearTimeout(timer.value), timer.value", {}],
  ["return kit.ref<User | null>(null).value!", null],
  ["return await kit.select(table).then(([row]) => row ?? null)", undefined],
  ["((server: kit.Server) => server.listen())(raw)", { listen() {} }],
  ["((answer: kit.Answer) => answer.status)(raw)", { status: 200 }],
];

describe.each(["ts-morph", "native"])("with a package, on %s", (engine) => {
  test("the program's own types are checked where they enter", async () => {
    const ways = caught.map(([code]) => [code, wrong]);
    expect(await outcomesOf(ways, { engine })).toEqual(caught);
  });

  test("the package's own declarations, and what the program is ready for, are not held against it", async () => {
    expect(await outcomesOf(passed, { engine })).toEqual(passed.map(([code]) => [code, "no violation"]));
  });
});

test("a value that is absent is reported where it is read", async () => {
  const ways = [["const reply = await kit.get<User>(); return reply.data", { unwrapped: { id: 1 } }]];
  expect(await outcomesOf(ways)).toEqual([[ways[0][0], "read reply.data: User"]]);
});

test('with assertions: "none", an assertion is listed and not checked', async () => {
  const ways = [["return kit.env.OTHER!"]];
  expect(await outcomesOf(ways, { assertions: "none" })).toEqual([[ways[0][0], "no violation"]]);
  expect(project.compile(moduleOf(ways), { assertions: "none" }).metadata.typewarden.sites).toContainEqual(
    expect.objectContaining({ kind: "cast", entry: true, status: "unchecked", gaps: [{ cause: "assertions" }] }),
  );
});

test.each([
  ["result", "const pass = (raw: any): Point => raw;"],
  ["write", "const box = { point: {} as Point } as { point: Point }, pass = (raw: any) => (box.point = raw);"],
  ["member of a result", "const pass = ({ at }: any): Point => ({ at });"],
  ["member of an argument", "const take = (point: Point) => {}, pass = (raw: any) => take({ at: raw.at });"],
  ["argument", "const take = (point: Point) => {}, pass = (raw: any) => take(raw);"],
])("however hot the loop, one bad value from outside is caught in a %s", (_, code) => {
  const { run } = project.run(`interface Point { at: { x: number; y: number } }
    ${code}
    export function run(wrongAt: number) {
      for (let i = 0; i < 100_000; i++) pass(JSON.parse(i === wrongAt ? '{"at":{"x":"","y":0}}' : '{"at":{"x":1,"y":0}}'));
    }`);
  for (const wrongAt of [50_001, 70_002, 99_999]) expect(() => run(wrongAt)).toThrow(/at\.x/);
});

test("entries with no guard are listed, each with its reason", () => {
  const ways = [
    ["await loadUser()"],
    ["const [, setUser] = kit.state(user); return loadUser().then(setUser)"],
    ["return kit.get<User>()"],
    ["return kit.send<User>(raw)"],
    ["function* rows<T>(): Generator<T> { yield* raw; } const [first] = rows<User>(); return first"],
    ["function trust<T>(it: unknown): asserts it is T {} trust<User>(raw)"],
  ];
  const { sites } = project.compile(moduleOf(ways)).metadata.typewarden;
  const unchecked = sites.filter(({ entry, status }) => entry && status === "unchecked");
  expect(unchecked.map(({ gaps }) => gaps[0].cause)).toEqual([
    "discarded",
    "handed-on",
    "promise",
    "overloaded",
    "iterable",
    "generic",
  ]);
});

test("state that a promise sets is outside data", () => {
  const way = "const [shown, show] = kit.state(user); loadUser().then(show); return shown";
  const { sites } = project.compile(moduleOf([[way]])).metadata.typewarden;
  expect(sites.find(({ path }) => path === "shown")).toMatchObject({ entry: true, outside: true, status: "full" });
});

test("what guard() returned reports a bad argument itself", async () => {
  const { add } = project.run(`import { guard } from "typewarden";
    const cart = guard<{ items: string[] }>({ items: [] }), items = cart.items;
    export const add = (raw: any) => items.push(raw);`);
  expect(await violationOf(() => add(2))).toMatch(/^write .*items\[0\]: string/);
});
