// A database client that is generated into the project, with lazy queries behind proxies.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { violationOf } from "../../../test/support/observe.js";
import { createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const project = createProject({
  "node_modules/store/package.json": { name: "store", types: "index.d.ts" },
  "node_modules/store/index.d.ts": `
    export interface JsonList extends Array<Json> {}
    export type Json = string | number | null | JsonList | { [key: string]: Json };
    export type Columns<Model> = { [Name in keyof Model as \`\${Name & string}\`]: Model[Name] };
    export function find<Model, Relations>(): Promise<Columns<Model> & Columns<Relations>>;
    export function transaction<Result>(work: (session: { id: number }) => Promise<Result>): Promise<Result>;
    export function insert<Row>(session: { id: number }): Promise<Row>;
    export interface Result<Row> { rows: Row[]; oid: number }
    export function query<Row>(): Promise<Result<Row>>;
    export function cursor<Row>(): AsyncIterable<Row & { _id: Id }>;
    export interface Id { toHexString(): string }
    export interface Child { $isSingle: true; save(): void }
    export type ArgumentOf<Definition> = Definition extends { takes: infer It } ? It : never;
    export interface Cached<Definition> { argument: ArgumentOf<Definition> }
    export type ModelClass = { options: { hooks: { before?: () => void } } } & { new (): object };
    export interface Upload { size: number; path: string }
    export const request: { files: Upload[] | Record<string, Upload[]> };
    export interface Config { schema: { name: string; comment: string } }`,
});

const run = (code, store = {}) =>
  project.run(code, {}, { load: (name) => (name === "store" ? { ...store, __esModule: true } : require(name)) });

test("an async function reads the `then` of a lazy query once, and checks its row", async () => {
  const { load } = run("export async function load(query: any): Promise<{ id: number }> { return query; }");
  const reads = [];
  const queryFor = (row) =>
    new Proxy(
      {},
      {
        get: (_, key) => (reads.push(key), (resolve) => resolve(row)),
        getOwnPropertyDescriptor: () => ({ configurable: true, writable: true }),
      },
    );
  expect(await load(queryFor({ id: 1 }))).toEqual({ id: 1 });
  expect(reads).toEqual(["then"]);
  expect(await violationOf(() => load(queryFor({ id: "1" })))).toBe("return return.id: number");
});

test("a query that shows no member is not taken for its rows", async () => {
  const { load } = run("export async function load(query: any): Promise<number[]> { return query; }");
  expect(await load(new Proxy({}, { get: () => (resolve) => resolve([1]) }))).toEqual([1]);
});

test("an index of symbols holds for data, and not for an object with methods", async () => {
  const { useClient, useMarks } = run(`
    export function useClient(client: { [key: symbol]: { types: 1 }; $connect(): void }) {}
    export function useMarks(marks: { [key: symbol]: { types: 1 } }) {}`);
  const client = { $connect() {}, [Symbol("inspect")]: () => "Client" };
  expect(await violationOf(() => useClient(client))).toBe("no violation");
  expect(await violationOf(() => useMarks(client))).toMatch(/types: 1$/);
});

test("a relation with a JSON column is checked, and so is a cast of that column", async () => {
  const tagsIn = (author) =>
    run(
      `import { find, type Columns, type Json } from "store";
      interface Author { email: string; settings: Json }
      export async function tags() {
        const post = await find<{ id: number }, { author: Columns<Author> }>();
        const settings = post.author.settings as { tags: string[] };
        return settings;
      }`,
      { find: async () => ({ id: 1, author }) },
    ).tags;
  expect(await violationOf(tagsIn({ email: "a", settings: { tags: ["b"] } }))).toBe("no violation");
  expect(await violationOf(tagsIn({ email: null, settings: null }))).toBe("await post.author.email: string");
  expect(await violationOf(tagsIn({ email: "a", settings: { tags: [1] } }))).toBe("cast settings.tags[0]: string");
});

test("each row of a cursor is checked, though the package adds a member to it", async () => {
  const { ages } = run(
    `import { cursor } from "store";
    export async function ages() { for await (const pet of cursor<{ age: number }>()) console.assert(pet); }`,
    { cursor: () => [{ age: null }] },
  );
  expect(await violationOf(ages)).toBe("await pet.age: number");
});

test("an object that a package made is not held to that package's own declarations, and its rows are", async () => {
  const outcomeOf = (rows) =>
    violationOf(
      run(
        `import { query, type Result } from "store";
        export async function all(): Promise<Result<{ id: number }>> { return query<{ id: number }>(); }`,
        { query: async () => ({ rows, oid: null }) },
      ).all,
    );
  expect(await outcomeOf([{ id: 1 }])).toBe("no violation");
  expect(await outcomeOf([{ id: null }])).toBe("return return.rows[0].id: number");
});

test.each([
  ["(result: store.Result<unknown>) => result.rows", { rows: [], oid: null }, "no violation"],
  ["(result: store.Result<unknown>) => result.oid", { rows: [], oid: null }, "argument result.oid: number"],
  ["(child: store.Child) => {}", { $isSingle: false, save() {} }, "no violation"],
  ["(cached: store.Cached<{}>) => {}", { argument: "x" }, "no violation"],
  ["(model: store.ModelClass) => {}", Object.assign(class {}, { options: { hooks: { before: [] } } }), "no violation"],
  ["() => [store.request.files as store.Upload[]]", undefined, "no violation"],
  ["(text: string) => [JSON.parse(text) as store.Upload]", '{"size":1}', "cast value.path: string"],
  ["(text: string) => [JSON.parse(text) as { note: string | undefined }]", "{}", "no violation"],
  ["((_parent) => {}) satisfies (parent: object) => void", undefined, "no violation"],
  ["((_parent) => [_parent]) satisfies (parent: object) => void", undefined, "argument _parent: object"],
])("what is asked of a value that the program cannot mend: %s", async (code, value, outcome) => {
  const store = { request: { files: [{ size: 1 }] } };
  const { take } = run(`import * as store from "store"; export const take = ${code};`, store);
  expect(await violationOf(() => take(value))).toBe(outcome);
});

test("under @ts-nocheck, parsed data need not have all that a package's member declares", async () => {
  const code = `import type { Config } from "store";
    export function fill(config: Config, text: string) { config.schema = JSON.parse(text); }`;
  const outcomeOf = (source, text) => violationOf(() => run(source).fill({}, text));
  expect(await outcomeOf(code, '{"name":"a"}')).toBe("write config.schema.comment: string");
  expect(await outcomeOf(`// @ts-nocheck\n${code}`, '{"name":"a"}')).toBe("no violation");
  expect(await outcomeOf(`// @ts-nocheck\n${code}`, '{"name":1}')).toMatch(/^write config.schema.name/);
});

test("a row is not said to be requested by another function that was given the same transaction", async () => {
  const { save } = run(
    `import { insert, transaction } from "store";
    async function count(session: { id: number }): Promise<number> { return 1; }
    export const save = () => transaction(async (session) => {
      const row = await insert<{ id: number }>(session);
      return row.id + (row.id ? await count(session) : 0) || count(session);
    });`,
    { transaction: (work) => work({ id: 1 }), insert: async () => ({ id: "1" }) },
  );
  const { path, promisedBy } = await save().catch((violation) => violation);
  expect([path, promisedBy?.subject]).toEqual(["row.id", undefined]);
});
