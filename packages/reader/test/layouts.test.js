import { describe, expect, test } from "vitest";
import { config, createProject, engines, taking } from "./support/project.js";

const loose = "null | string | undefined";

describe.each(engines)("on %s", (engine) => {
  const project = (files) => createProject(files, engine);

  test("a solution-style config hands each file to the reference that includes it", () => {
    const { accepted } = project({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }] },
      "tsconfig.app.json": config({ paths: { "@/*": ["./src/*"] } }, { include: ["src"] }),
      "tsconfig.node.json": config({ strict: false }, { include: ["vite.config.ts"] }),
      "src/id.ts": "export type Id = string;",
      "src/main.ts": taking("Id", "@/id"),
      "src/plain.js": '/** @param {import("@/id").Id} x */ export function f(x) {}',
      "tests/main.test.ts": taking("Id", "@/id"),
      "vite.config.ts": taking("string"),
    });
    expect(["src/main.ts", "src/plain.js", "tests/main.test.ts"].map((it) => accepted(it))).toEqual(
      Array(3).fill("string"),
    );
    expect(accepted("vite.config.ts")).toBe(loose);
  });

  test("a referenced project is read from its sources, built or not", () => {
    const { accepted, read, write, names } = project({
      "node_modules/@shop/model": { linkTo: "model" },
      "model/package.json": { name: "@shop/model", types: "dist/index.d.ts" },
      "model/tsconfig.json": config({ composite: true, rootDir: "src", outDir: "dist", paths: { "~/*": ["./src/*"] } }),
      "model/src/index.ts": 'export type { Id } from "~/id";',
      "model/src/id.ts": "export type Id = string;",
      "app/tsconfig.json": config({}, { references: [{ path: "../model" }, { path: "../gone" }] }),
      "app/main.ts": taking("Id", "@shop/model"),
    });
    expect(accepted("app/main.ts")).toBe("string");
    expect(names(read("app/main.ts").dependencies)).toEqual(
      expect.arrayContaining(["model/src/id.ts", "model/tsconfig.json"]),
    );
    write({ "model/dist/index.d.ts": "export type Id = string;", "model/src/id.ts": "export type Id = number;" });
    expect(accepted("app/main.ts")).toBe("number");
  });

  test("a file that no config includes gets the nearest one's options, paths and globals", () => {
    const { accepted } = project({
      "tsconfig.json": config({ strict: false, paths: { "@/*": ["./src/*"] } }, { include: ["src"] }),
      "src/globals.d.ts": "type Name = string;",
      "src/id.ts": "export type Id = Name;",
      "test/deep/a.test.ts": taking("Id", "@/id"),
      "scripts/plain.ts": "function f(x: Name) {}",
    });
    expect(accepted("test/deep/a.test.ts")).toBe(loose);
    expect(accepted("scripts/plain.ts")).toBe(loose);
    expect(accepted("src/unsaved.ts", { text: taking("Id", "./id") })).toBe(loose);
  });

  test("a config further up owns a file that the nearest leaves out", () => {
    const { accepted } = project({
      "tsconfig.json": config({ strict: false }, { include: ["*/test"] }),
      "lib/tsconfig.json": config({}, { include: ["src"] }),
      "lib/test/a.ts": taking("string"),
    });
    expect(accepted("lib/test/a.ts")).toBe(loose);
  });

  test.each([{}, { "tsconfig.json": config({}, { include: ["src"] }) }])("stray files keep their globals", (files) => {
    const { accepted } = project({
      ...files,
      "package.json": {},
      "scripts/a.ts": "interface Row { a: string }\nfunction f(x: Row) {}",
      "scripts/b.ts": "interface Row { b: number }\nfunction g(x: Row) {}",
      "scripts/c.ts": "export {};\ndeclare global { interface Row { c: string } }\nfunction h(x: Row) {}",
      "scripts/d.ts": taking("Row"),
    });
    const rows = ["a", "b", "c", "d"].map((name) => accepted(`scripts/${name}.ts`));
    expect(rows).toEqual(["{ a: string }", "{ b: number }", "{ c: string }", "unresolved"]);
  });

  test("with no config, code is strict, resolves as in a bundler and sees Node's types", () => {
    const { accepted } = project({
      "node_modules/@types/node/index.d.ts": "declare namespace NodeJS { type Signal = string }",
      "node_modules/ids/package.json": { exports: { "./id": { types: "./types/id.d.ts" } } },
      "node_modules/ids/types/id.d.ts": "export type Id = NodeJS.Signal;",
      "types/index.ts": 'export type { Id } from "ids/id";',
      "main.mts": taking("Id", "./types"),
    });
    expect(accepted("main.mts")).toBe("string");
  });

  test("extends reaches packages, in lists, and paths start at the config that has them", () => {
    const { accepted } = project({
      "node_modules/@team/configs/package.json": { exports: { "./*": "./presets/*.json" } },
      "node_modules/@team/configs/presets/loose.json": config({ strict: false }, { include: ["${configDir}/src"] }),
      "configs/paths.json": { compilerOptions: { paths: { "#id": ["../src/id.ts"] } } },
      "tsconfig.json": { extends: ["@team/configs/loose", ".\\configs\\paths"] },
      "src/globals.d.ts": "type Name = string;",
      "src/id.ts": "export type Id = Name;",
      "src/main.ts": taking("Id", "#id"),
    });
    expect(accepted("src/main.ts")).toBe(loose);
  });

  test("a config that only TypeScript 5 accepts works, and one from the future too", () => {
    const { accepted } = project({
      "old/tsconfig.json": {
        compilerOptions: { baseUrl: "src", target: "ES5", module: "umd", moduleResolution: "Node", charset: "utf8" },
      },
      "old/node_modules/dep/package.json": { exports: { ".": "./index.js" } },
      "old/node_modules/dep/hidden.d.ts": "export type Id = string;",
      "old/src/model/id.ts": 'export type { Id } from "dep/hidden";',
      "old/src/main.ts": taking("Id", "model/id"),
      "new/tsconfig.json": config({ target: "es2040", fasterThanLight: true }),
      "new/main.ts": taking("string"),
    });
    expect(accepted("old/src/main.ts")).toBe(loose);
    expect(accepted("new/main.ts")).toBe("string");
  });

  test("the tsconfig option wins over the nearest config", () => {
    const { accepted, path } = project({
      "tsconfig.json": config(),
      "configs/loose.json": config({ strict: false }),
      "main.ts": taking("string"),
    });
    expect(accepted("main.ts", { tsconfig: path("configs/loose.json") })).toBe(loose);
  });

  test("every extension is read, also beside a file of the same name", () => {
    const documented = "/** @param {number} x */ export function f(x) {}";
    const typed = ["a.ts", "b.tsx", "a.mts", "a.cts"];
    const plain = ["a.js", "c.jsx", "a.mjs", "a.cjs", "d.js", "bin"];
    const { accepted } = project({
      "tsconfig.json": config({ allowJs: true }),
      "d.d.ts": "export function f(x: boolean): void;",
      ...Object.fromEntries([...typed.map((it) => [it, taking("string")]), ...plain.map((it) => [it, documented])]),
    });
    expect(typed.map((it) => accepted(it))).toEqual(typed.map(() => "string"));
    expect(plain.map((it) => accepted(it))).toEqual(plain.map(() => "number"));
  });

  test("a package in node_modules is read by itself, through its JavaScript", () => {
    const { accepted, read, names } = project({
      "tsconfig.json": config({ strict: false }),
      "node_modules/lib/package.json": { name: "lib" },
      "node_modules/lib/tsconfig.json": { extends: "not-published" },
      "node_modules/lib/index.js": '/** @param {import("./src/id.js").Id} x */ export function f(x) {}',
      "node_modules/lib/src/id.js": "/** @typedef {string} Id */ export {};",
    });
    expect(accepted("node_modules/lib/index.js")).toBe("string");
    expect(names(read("node_modules/lib/index.js").dependencies)).toContain("node_modules/lib/src/id.js");
  });

  test("links are followed, and a circle of them ends", () => {
    const { accepted } = project({
      "lib/tsconfig.json": { extends: "../base.json" },
      "base.json": config({ strict: false }),
      "shared/globals.d.ts": "type Name = string;",
      "lib/shared": { linkTo: "shared" },
      "lib/self": { linkTo: "lib" },
      "lib/main.ts": taking("Name"),
      "node_modules/lib": { linkTo: "lib" },
    });
    expect(accepted("lib/main.ts")).toBe(loose);
    expect(accepted("node_modules/lib/main.ts")).toBe(loose);
  });

  test("files give the same sites however they were saved", () => {
    const source = '// ünï 😀\nimport type { Id } from "./ïd";\nexport function f(x: Id) { return "😀"; }\n';
    const saved = {
      "bom.ts": `\uFEFF${source}`,
      "crlf.ts": source.replaceAll("\n", "\r\n"),
      "bin.ts": `#!/bin/node\n${source}`,
    };
    const { accepted, read, path } = project({
      "tsconfig.json":
        '\uFEFF{\r\n// note\r\n"compilerOptions": { "strict": true, "lib": ["es5"], }, "include": [".\\\\"], }',
      "ïd.ts": Buffer.from("\uFEFFexport type Id = string;", "utf16le"),
      ...saved,
    });
    for (const [name, text] of Object.entries(saved)) {
      expect(accepted(name, { file: path(name).replaceAll("/", "\\") })).toBe("string");
      expect(text.slice(...read(name).sites[0].place.body)).toBe('{ return "😀"; }');
    }
  });
});

test.each([
  ["5.9.3", loose],
  [undefined, loose],
  ["6.0.2", "unresolved"],
])("an empty config on TypeScript %s keeps that version's defaults", (version, named) => {
  const { accepted } = createProject({
    ...(version && { "node_modules/typescript/package.json": { version } }),
    "node_modules/@types/names/index.d.ts": "type Name = string;",
    "tsconfig.json": "",
    "named.ts": taking("Name"),
    "plain.ts": taking("string"),
  });
  expect(accepted("named.ts", { engine: "auto" })).toBe(named);
  expect(accepted("plain.ts", { engine: "auto" })).toBe(version === "6.0.2" ? "string" : loose);
});
