// Names whose meaning depends on more than the file's own project and text.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { config, createProject, engines, taking } from "./support/project.js";

const documented = (type) => `/** @param {${type}} x */\nexport function f(x) {}\n`;

describe.each(engines)("on %s", (engine) => {
  function workspace(cwd) {
    const project = createProject(
      {
        "lib/tsconfig.json": config(),
        "lib/view.ts": `export interface Custom {}
          type Figure = Custom extends { kind: string } ? Custom : string;
          ${taking("Figure")}`,
        "app/tsconfig.json": config(),
        "app/main.ts": 'import "../lib/view"; declare module "../lib/view" { interface Custom { kind: "dot" } }',
        "plain/tsconfig.json": config(),
        "plain/main.ts": 'import "../lib/view";',
        "broken/tsconfig.json": "{",
      },
      engine,
    );
    const spy = vi.spyOn(process, "cwd").mockReturnValue(project.path(cwd));
    onTestFinished(() => spy.mockRestore());
    return project;
  }

  test.each([
    [".", 'string | { kind: "dot" }'],
    ["app", 'string | { kind: "dot" }'],
    ["plain", "string"],
  ])("a library that is built from %s also accepts what the projects there augment it to", (cwd, expected) => {
    expect(workspace(cwd).accepted("lib/view.ts")).toBe(expected);
  });

  test("a library's guards depend on the file that augments it", () => {
    const { read, names } = workspace("app");
    expect(names(read("lib/view.ts").dependencies)).toContain("app/main.ts");
  });

  test("the namespace of a CommonJS package has no made-up default, and is named without its path", () => {
    const { accepted, read } = createProject(
      {
        "tsconfig.json": config({ module: "nodenext" }),
        "node_modules/inner/package.json": { types: "index.d.ts" },
        "node_modules/inner/index.d.ts": "export declare const size: number;",
        "node_modules/outer/package.json": { type: "module", types: "index.d.ts" },
        "node_modules/outer/index.d.ts": 'import * as all from "inner"; export { all };',
        "a.mts": `import { all } from "outer"; ${taking("typeof all")}`,
        "b.mts": `import { all } from "outer"; ${taking("(typeof all)[]")}`,
      },
      engine,
    );
    expect(accepted("a.mts")).not.toContain("default");
    expect(accepted("a.mts")).toContain("size: null | number | undefined");
    expect(read("b.mts").shapes.map(({ label }) => label)).toContain('typeof import("inner")');
  });

  test.each([
    ["nothing else", {}, "unresolved"],
    ["a page", { "index.html": "" }, "builtin"],
    ["a browser field", { "package.json": { browser: "a.js" } }, "builtin"],
    ["code for a page", { "b.js": "document.querySelector('p');" }, "builtin"],
  ])("in JavaScript with no config and %s, an undeclared Comment is %s", (_, files, expected) => {
    const { read } = createProject({ "package.json": {}, "a.js": documented("Comment"), ...files }, engine);
    const { sites, shapes } = read("a.js");
    expect(shapes[sites[0].shape]?.kind ?? sites[0].gaps[0].cause).toBe(expected);
  });

  test("a site whose type is unresolved elsewhere says where, and calling a mere Function is not such a site", () => {
    const { read } = createProject(
      {
        "tsconfig.json": config(),
        "node_modules/pkg/index.d.ts": "export interface Row { id: Lost }",
        "a.ts": `import type { Row } from "pkg";
          export function f(row: Row, make: () => Missing, word: object | (() => string)) {
            return [make(), typeof word === "function" && word()];
          }`,
      },
      engine,
    );
    const { sites, diagnostics } = read("a.ts");
    const details = sites.flatMap(({ gaps }) => gaps.filter(({ cause }) => cause === "unresolved"));
    expect(details.map(({ detail }) => detail).sort()).toEqual(["Lost, which a package declares", "Missing"]);
    expect(diagnostics).toMatchObject([{ code: "unresolved-type", line: 2 }]);
  });
});

test("a class that JSDoc names by a required variable stands for its instances", () => {
  const { accepted } = createProject({
    "tsconfig.json": config({ module: "commonjs", allowJs: true }),
    "linter.js": "class Linter { verify() {} }\nmodule.exports = { Linter };",
    "index.js": 'const { Linter } = require("./linter");\nmodule.exports = { Linter, version: 1 };',
    "a.js":
      'const { Linter } = require("./index");\n/** @param {{ linter: Linter, made: typeof Linter }} x */\nfunction f(x) {}',
  });
  expect(accepted("a.js")).toBe("{ linter: function | { verify: function }, made: function }");
});

test("the native engine says that it cannot read @yields", () => {
  const files = { "tsconfig.json": config({ allowJs: true }), "a.js": "/** @yields {number} */\nfunction* f() {}" };
  expect(createProject(files, "native").read("a.js").diagnostics).toMatchObject([{ code: "unread-tag", line: 2 }]);
});
