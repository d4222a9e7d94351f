import { mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readInNewProcess } from "./support/process.js";
import { accepted, config, createProject, engines, freshReader, guards, taking } from "./support/project.js";

const small = { "tsconfig.json": config(), "main.ts": taking("Id", "./id"), "id.ts": "export type Id = string;" };

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

describe.each(engines)("on %s", (engine) => {
  test("a warm cache loads no checker, even when the files were written again", async () => {
    const { request, path, write } = createProject({ ...small, "test/a.ts": taking("Id", "../id") }, engine);
    const cache = path("node_modules/.cache/typewarden");
    const requests = [request("main.ts", { cache }), request("unsaved.ts", { cache, text: taking("Id", "./id") })];
    const cold = await readInNewProcess(requests);
    write(small);
    const warm = await readInNewProcess(requests);
    expect([cold.loaded, warm.loaded]).toEqual([[engine], []]);
    expect(warm.readings).toEqual(cold.readings);
  });

  test("after random edits, cached and uncached readings are equal", () => {
    const type = fc.constantFrom("string", "number", "1 | 2", "{ k: boolean }");
    const option = (...texts) =>
      fc.tuple(fc.constantFrom(...texts), type).map(([text, it]) => text?.replace("$", it) ?? null);
    const source = (name, ...more) =>
      option(null, `export type ${name} = $;`, `export type ${name} = $ | Shared;`, ...more);
    const contents = {
      "src/a.ts": source("A", 'export type { B as A } from "./b";', 'export type { P as A } from "pkg";'),
      "src/a/index.ts": source("A", 'export type { B as A } from "@/b";'),
      "src/b.ts": source("B", "export interface B { own: $ }", "type Shared = $;"),
      "src/b.js": option(null, "/** @typedef {$} B */ export {};"),
      "src/other.ts": option("export {};", "export {}; declare global { type Shared = $ }", 'import "pkg";'),
      "src/more.ts": option(null, 'export {}; declare module "./b" { interface B { added: $ } }'),
      "src/env.d.ts": option(null, "type Shared = $;", 'declare module "pkg" { type P = $ }'),
      "node_modules/pkg/index.d.ts": source("P", 'export type { B as P } from "@/b";'),
      "node_modules/pkg/alt.d.ts": option("export type P = $[]; declare global { type Shared = $ }"),
      "node_modules/pkg/package.json": option(null, "{}", '{ "types": "alt.d.ts" }'),
      "base.json": fc
        .record({ strict: fc.boolean(), paths: fc.constantFrom({ "@/*": ["./src/*"] }, { "@/b": ["./src/b.js"] }) })
        .map((options) => config(options)),
    };
    const edit = fc.oneof(...Object.entries(contents).map(([name, content]) => content.map((it) => ({ [name]: it }))));
    const { path, write, request } = createProject(
      {
        ...fc.sample(fc.record(contents), { seed: 3, numRuns: 1 })[0],
        "tsconfig.json": { extends: "./base.json", include: ["src"] },
        "src/main.ts": taking("A", "./a"),
        "src/uses-b.ts": taking("B", "./b"),
        "test/stray.ts": taking("Shared"),
      },
      engine,
    );

    const seen = new Set();
    const [longLived, uncached] = [freshReader(), freshReader()];
    for (const changes of fc.sample(edit, { seed: 8, numRuns: 60 })) {
      write(changes);
      // One cache serves a new reader at each step, as in builds, and one a reader that lives on, as in watch mode.
      const newcomer = freshReader();
      for (const name of ["src/main.ts", "src/uses-b.ts", "test/stray.ts"]) {
        const types = ({ sites, shapes, diagnostics }) => ({ sites, shapes, diagnostics });
        const expected = types(uncached(request(name)));
        expect(types(newcomer(request(name, { cache: path("builds") })))).toEqual(expected);
        expect(types(longLived(request(name, { cache: path("watch") })))).toEqual(expected);
        seen.add(accepted(expected));
      }
    }
    expect(seen.size).toBeGreaterThan(10);
  });
});

test("an edit leaves the entries of files that do not depend on it", () => {
  const { read, path, write } = createProject({ ...small, "other.ts": taking("string") });
  const cache = path("cache");
  for (const name of ["main.ts", "other.ts"]) read(name, { cache });
  const before = filesIn(cache).length;
  write({ "id.ts": "export type Id = number;" });
  for (const name of ["main.ts", "other.ts"]) read(name, { cache });
  expect(filesIn(cache).length).toBe(before + 1);
});

test("the options are part of the key", () => {
  const { read, path } = createProject(small);
  expect(read("main.ts", { cache: path("cache") }).sites).not.toEqual([]);
  expect(read("main.ts", { cache: path("cache"), sites: { ...guards, guards: false } }).sites).toEqual([]);
});

test("a damaged or unwritable cache only costs time", () => {
  const { request, path } = createProject({ ...small, blocked: "a file" });
  const cache = path("cache");
  const damages = [() => "", (text) => text.slice(0, -9), (text) => text.replaceAll("string", "number")];
  freshReader()(request("main.ts", { cache }));
  for (const damage of damages) {
    for (const file of filesIn(cache)) writeFileSync(file, damage(readFileSync(file, "utf8")));
    expect(accepted(freshReader()(request("main.ts", { cache })))).toBe("string");
  }
  expect(accepted(freshReader()(request("main.ts", { cache: path("blocked/cache") })))).toBe("string");
});

test("parallel workers share a cache", async () => {
  const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`${index}.ts`, taking(String(index))]));
  const { request, path } = createProject({ ...small, ...many }, "native");
  const requests = Object.keys(many).map((name) => request(name, { cache: path("cache") }));
  const workers = await Promise.all([1, 2, 3].map(() => readInNewProcess(requests)));
  const after = await readInNewProcess(requests);
  expect(after.loaded).toEqual([]);
  for (const { readings } of [...workers, after])
    expect(readings.map(accepted)).toEqual(requests.map((_, n) => `${n}`));
});

test("a full cache drops its oldest entries, and no file that is not its own", () => {
  const { accepted: acceptedIn, path } = createProject(small);
  for (const shard of "0123456789abcdef") {
    mkdirSync(path(`cache/${shard}`), { recursive: true });
    for (const name of [shard.repeat(32), "notes.txt"]) {
      writeFileSync(path(`cache/${shard}/${name}`), "");
      truncateSync(path(`cache/${shard}/${name}`), 17 * 2 ** 20);
    }
  }
  acceptedIn("main.ts", { cache: path("cache") });
  const written = filesIn(path("cache")).filter((file) => statSync(file).size < 2 ** 20);
  expect(written.length).toBe(2);
  for (const file of written) {
    const large = filesIn(join(file, "..")).filter((it) => !written.includes(it));
    expect(large).toEqual([join(file, "../notes.txt")]);
  }
});
