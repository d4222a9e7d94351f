import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { config, createProject } from "../../reader/test/support/project.js";

const require = createRequire(import.meta.url);
const { transform, load } = require("../../../dist/tools/transform.cjs");

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const known = { file: "main.ts", subject: "f", kind: "argument", pathPattern: "x", expected: "Id" };
const collector = (port) => JSON.stringify({ url: `http://127.0.0.1:${port}/typewarden/secret-${port}` });

const start = {
  files: {
    "package.json": { name: "app" },
    "tsconfig.json": config(),
    "main.ts": 'import type { Id } from "./id";\nfunction f(x: Id, y: Shared) {\n\n\n  return x;\n}\n',
    "id.ts": 'export type { Id } from "./deep";',
    "deep.ts": "export type Id = string;",
    "shared.d.ts": "interface Shared { a: string }",
    "more.d.ts": null,
    "known.json": { version: 1, violations: [] },
  },
  env: { TYPEWARDEN: undefined, TYPEWARDEN_MODE: undefined, TYPEWARDEN_COLLECTOR: undefined },
};

/** Each gives another result than the start does. */
const changes = {
  "the file": { files: { "main.ts": start.files["main.ts"].replace("x: Id", "x: Id[]") } },
  "a type that is imported indirectly": { files: { "deep.ts": "export type Id = number;" } },
  "a deleted import": { files: { "deep.ts": null } },
  "a new global declaration": { files: { "more.d.ts": "interface Shared { b: number }" } },
  "a compiler option": { files: { "tsconfig.json": config({ strict: false }) } },
  "the package's type": { files: { "package.json": { name: "app", type: "commonjs" } } },
  "an option in package.json": { files: { "package.json": { name: "app", typewarden: { redact: true } } } },
  "an entry of the baseline": { files: { "known.json": { version: 1, violations: [known] } } },
  "a deleted baseline": { files: { "known.json": null } },
  "an option": { options: { getters: "read" } },
  TYPEWARDEN: { env: { TYPEWARDEN: "warn" } },
  TYPEWARDEN_MODE: { env: { TYPEWARDEN_MODE: "exhaustive" } },
  "a check": { env: { TYPEWARDEN_COLLECTOR: collector(40001) } },
  "a check on a shorter port": { env: { TYPEWARDEN_COLLECTOR: collector(4001) } },
  "the host's module format": { host: { moduleFormat: "cjs" } },
  "a host that keeps lines": { host: { keepsLines: true } },
};

function setUp() {
  const { path, write } = createProject(start.files);
  const core = vi.spyOn(load, "core");
  function build({ files, env, options, host } = {}, cache = path("cache")) {
    write({ ...start.files, ...files });
    for (const [name, value] of Object.entries({ ...start.env, ...env })) vi.stubEnv(name, value);
    core.mockClear();
    const given = { production: false, baseline: path("known.json"), cache, ...options };
    const text = readFileSync(path("main.ts"), "utf8");
    const result = transform(text, path("main.ts"), given, { showsWarnings: true, ...host });
    return { result, ranBabel: core.mock.calls.length > 0 };
  }
  return { path, build };
}

test.each(Object.entries(changes))("cached output follows %s, there and back", (_, change) => {
  const { build } = setUp();
  const [before, after] = [build({}, false).result, build(change, false).result];
  expect(after).not.toEqual(before);
  expect(build().result).toEqual(before);
  expect(build(change)).toEqual({ result: after, ranBabel: true });
  expect(build(change)).toEqual({ result: after, ranBabel: false });
  expect(build().result).toEqual(before);
});

test("an edit that leaves a file's types alone leaves its output in the cache", () => {
  const { build } = setUp();
  const { result } = build();
  const files = { "deep.ts": "export type Id = string; export const unrelated = 1;" };
  expect(build({ files })).toEqual({ result, ranBabel: false });
});

test("each check gets its own address from one entry, which holds none", () => {
  const { build, path } = setUp();
  const [first, second] = [40001, 40002].map((port) => ({ env: { TYPEWARDEN_COLLECTOR: collector(port) } }));
  build(first);
  const { result } = build(second, false);
  expect(result.code).toContain("secret-40002");
  expect(build(second)).toEqual({ result, ranBabel: false });
  const entries = readdirSync(path("cache"), { recursive: true, withFileTypes: true }).filter((it) => it.isFile());
  for (const { parentPath, name } of entries)
    expect(readFileSync(join(parentPath, name), "utf8")).not.toContain("secret");
});
