import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { hasDroppedJsDoc } from "../src/engines/native/dropped-jsdoc.js";
import { compareEngines } from "./support/compare.js";
import { inNewProcess, readInNewProcess } from "./support/process.js";
import { accepted, config, createProject, engines, readerFile, repository, taking } from "./support/project.js";

const small = { "tsconfig.json": config({ allowJs: true }), "a.ts": taking("string"), "b.ts": taking("number") };

test("both engines give the same sites and shapes for every fixture that both compilers understand", () => {
  const folder = join(repository, "fixtures");
  const files = readdirSync(folder, { recursive: true }).filter((it) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(it));
  let sites = 0;
  const differences = files.flatMap((name) => {
    const text = readFileSync(join(folder, name), "utf8");
    if (/\.[cm]?jsx?$/.test(name) && hasDroppedJsDoc(text)) return [];
    const result = compareEngines(join(folder, name), text);
    sites += result.sites;
    return result.differences.map((difference) => `${name}:${difference}`);
  });
  expect(differences).toEqual([]);
  expect(sites).toBeGreaterThan(100);
});

test("the nodes that TypeScript 7 makes from JSDoc do not show", () => {
  const text = `
    /** @typedef {(text: string) => number} Measure */
    /** @type {Measure} */
    export function whole(text) { return /** @type {number} */ (JSON.parse(text)); }
    /** @type {Measure} */
    export const arrow = (text) => text.length;
    /** @param {object} options
     * @param {string} options.name */
    export function dotted({ name }) {}
    /** @this {Date}
     * @param {object[]} rows
     * @param {string} rows[].id */
    export function bound(rows) {}
    export class Shelf {
      /** @overload
       * @param {string} key
       * @returns {string} */
      /** @param {unknown} key */
      get(key) { return /** @satisfies {unknown} */ (key); }
    }`;
  const { path } = createProject({ ...small, "c.js": text }, "native");
  expect(compareEngines(path("c.js"), text)).toEqual({ sites: 10, differences: [] });
});

test.each(engines)("on %s, a type's own members come first, and all in the order of their declarations", (engine) => {
  const { accepted: acceptedBy } = createProject(
    {
      ...small,
      "base.ts": "export interface Base<T> { z: T; y: string }",
      "c.ts": `import type { Base } from "./base";
        interface Own<T> extends Base<T> { b: T; a: string }
        ${taking("Own<number>")}`,
    },
    engine,
  );
  expect(acceptedBy("c.ts")).toBe("{ b: number, a: string, z: number, y: string }");
});

test("the questions that the native engine spares itself have the answers that it assumes", () => {
  const text = `
    /** @minimum 0 */ type Count = number;
    export function outer(x: Count) {}
    export function parameter<Count extends number>(x: Count) {}
    export function local() {
      type Count = number;
      return (x: Count) => {};
    }
    export namespace Space {
      export type Count = number;
      export function inner(x: Count) {}
    }
    export function inferred(x: 1 extends infer Count ? Count : never, y: Count) {}
    interface Callable<T> { (value: T): void }
    interface Tagged<T> extends Callable<T> { tag: T }
    interface Bag<T> { [key: string]: T }
    interface Sized<T> extends Bag<T | number> { size: number }
    declare const key: string;
    export function outlines(a: Callable<1>, b: Tagged<1>, c: Sized<"">, d: { new (): object }, e: { n: 1 } & Bag<1>) {}
    export function computed(x: { [key]: number }) {}`;
  const { path } = createProject({ ...small, "c.ts": text }, "native");
  expect(compareEngines(path("c.ts"), text)).toEqual({ sites: 12, differences: [] });
});

test("importing the reader loads no checker", async () => {
  expect((await readInNewProcess([])).loaded).toEqual([]);
});

test.each([
  ["TypeScript 7.1", {}, "native"],
  [
    "TypeScript 7.0",
    { "node_modules/typescript": null, "node_modules/typescript/package.json": { version: "7.0.4" } },
    "ts-morph",
  ],
  ["JSDoc that TypeScript 7 dropped", { "c.js": '/** @enum {string} */ export const E = { A: "a" };' }, "ts-morph"],
])("for a project with %s, auto chooses the engine", async (_, files, engine) => {
  const { request } = createProject({ ...small, ...files }, "auto");
  const { readings, loaded } = await readInNewProcess([request("a.ts")]);
  expect([accepted(readings[0]), loaded]).toEqual(["string", [engine]]);
});

test("asking for the native engine without TypeScript 7.1 is an error that says what to do", () => {
  const { read } = createProject({ ...small, "node_modules/typescript/package.json": { version: "5.9.3" } });
  expect(() => read("a.ts", { engine: "native" })).toThrow(
    /needs TypeScript 7\.1 or later.*5\.9\.3.*Install typescript@7/,
  );
});

test("when the child process dies, one warning says so and ts-morph takes over", async () => {
  const { request } = createProject(small, "native");
  const [before, during, after] = await inNewProcess(
    async (_, [a, b], { read }) => {
      const started = [];
      require("node:diagnostics_channel").subscribe("child_process", (event) => started.push(event.process));
      const first = read(a);
      started[0].ref();
      started[0].kill("SIGKILL");
      await require("node:events").once(started[0], "exit");
      return [first, read(b), read(a)];
    },
    [request("a.ts"), request("b.ts")],
  );
  expect(during.diagnostics).toMatchObject([{ severity: "warning", code: "engine-failed" }]);
  expect([before, { ...during, diagnostics: [] }, after].map(accepted)).toEqual(["string", "number", "string"]);
});

test("the child process does not outlive a build that is killed", async () => {
  const { request } = createProject(small, "native");
  const script = `require(${JSON.stringify(readerFile)}).read(JSON.parse(process.argv[1]));
    console.log("read");
    setInterval(() => {}, 1000);`;
  const build = spawn(process.execPath, ["-e", script, JSON.stringify(request("a.ts"))]);
  build.stderr.resume();
  await once(build.stdout, "data");
  build.kill("SIGKILL");
  // The checker inherits the build's standard error, which therefore ends only when both have.
  await vi.waitFor(() => expect(build.stderr.readableEnded).toBe(true), { timeout: 30_000 });
});
