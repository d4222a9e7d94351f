import fc from "fast-check";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { beginPass } from "../src/disk/disk.js";
import { filesOf, includes } from "../src/project/config-files.js";
import { loadConfig } from "../src/project/config.js";
import { config, createProject, taking } from "./support/project.js";

test.each([
  [
    '{\n  "compilerOptions": {\n    "strict": true\n    "lib": []\n  }\n}',
    "4:5: The config is not valid JSON: comma expected.",
  ],
  ['{ "extends": "@team/absent" }', '1:14: Cannot find "@team/absent". Install it, or correct the path.'],
  ['{ "extends": "./tsconfig.json" }', '1:14: "./tsconfig.json" extends this config in turn.'],
  ['{ "include": "src" }', '1:14: "include" must be a list of strings.'],
  ['{ "compilerOptions": { "strict": "yes" } }', '1:34: "strict" must be true or false.'],
  ["[]", "1:1: A config must be a JSON object."],
])("a broken config is named with a position, until it is mended: %j", (text, message) => {
  const { accepted, path, write } = createProject({ "tsconfig.json": text, "main.ts": taking("string") });
  const file = path("tsconfig.json");
  expect(() => accepted("main.ts")).toThrow(
    expect.objectContaining({ name: "TypewardenError", message: `${file}:${message}`, file }),
  );
  write({ "tsconfig.json": config() });
  expect(accepted("main.ts")).toBe("string");
});

test("a tsconfig option that names no file is an error", () => {
  const { read, path } = createProject({ "main.ts": taking("string") });
  expect(() => read("main.ts", { tsconfig: path("other.json") })).toThrow(/other\.json, which does not exist/);
});

test("a config takes the files that the compiler would", () => {
  const folders = ["", "src/", "src/a/", "src/.hidden/", "src/node_modules/", "test/", "out/"];
  const files = [
    "a.ts",
    "a.d.ts",
    "a.js",
    "ab.tsx",
    "b.d.ts",
    "b.js",
    "c.mts",
    "c.mjs",
    "c.test.ts",
    ".d.ts.ts",
    "x.min.js",
  ];
  const all = folders.flatMap((folder) => files.map((file) => folder + file));
  const { path, write, names } = createProject(Object.fromEntries(all.map((name) => [name, ""])));
  const folder = fc.constantFrom(".", "src", "test", "a", "*", "**", "s?c", ".hidden", "node_modules");
  const last = fc.constantFrom("src", "a", "*", "*.ts", "*.js", "a*", "?.d.ts", "*.test.ts", "ab.tsx");
  const patterns = fc.array(
    fc.tuple(fc.array(folder, { maxLength: 2 }), last).map((parts) => parts.flat().join("/")),
    { minLength: 1, maxLength: 2 },
  );
  const compilerOptions = fc.record({ allowJs: fc.boolean(), outDir: fc.constant("out") }, { requiredKeys: [] });
  const configs = fc.record({ include: patterns, exclude: patterns, compilerOptions }, { requiredKeys: [] });

  const agrees = fc.property(configs, (json) => {
    write({ "tsconfig.json": json });
    beginPass();
    const ours = loadConfig(path("tsconfig.json"));
    const { fileNames } = ts.parseJsonConfigFileContent(structuredClone(json), ts.sys, path("."));
    // Whether the compiler keeps a file beside its twin depends on the order in which it meets them.
    const withoutTwins = (found) => names(found).filter((name) => !/\b(a\.d\.ts|a\.js|b\.js|c\.mjs)$/.test(name));
    expect(withoutTwins(filesOf(ours))).toEqual(withoutTwins(fileNames));
    expect(fileNames.filter((file) => !includes(ours, file))).toEqual([]);
  });
  fc.assert(agrees, { seed: 8, numRuns: 300 });
});
