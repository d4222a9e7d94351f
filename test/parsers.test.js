// The adapters leave types and JSX in what they print, so it must suit the parser of every host.
import { parseSync as parseWithSwc } from "@swc/core";
import { transformSync as transformWithEsbuild } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { parseSync as parseWithOxc } from "rolldown/utils";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { fixtures } from "./support/fixtures.js";

const { transform } = createRequire(import.meta.url)("../dist/tools/transform.cjs");

const parsers = {
  oxc: (code, file) => expect(parseWithOxc(file, code).errors).toEqual([]),
  swc: (code, file) =>
    parseWithSwc(code, { syntax: "typescript", tsx: file.endsWith("x"), decorators: true, isModule: "unknown" }),
  esbuild: (code, file) =>
    transformWithEsbuild(code, {
      loader: extname(file).replace(/\.[cm]?/, ""),
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    }),
  typescript: (code, file) =>
    expect(ts.createSourceFile(file, code, ts.ScriptTarget.ESNext).parseDiagnostics).toEqual([]),
};

function refusalsOf(code, file) {
  return Object.keys(parsers).filter((name) => {
    try {
      parsers[name](code, file);
      return false;
    } catch {
      return true;
    }
  });
}

test.each(fixtures)("$name is printed for every parser that takes it as written", ({ files, options }) => {
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    const { code } = transform(text, file, { ...options, production: false, cache: false }, { showsWarnings: true });
    expect(refusalsOf(code, file), file).toEqual(refusalsOf(text, file));
  }
});

test("parentheses that only other parsers need are kept", () => {
  const text = `export const tag = (n: number) => [(<b />).tag, (<></>)!, (<b />) < n, (tag<1>)?.name];`;
  const { code, changed } = transform(text, "view.tsx", { production: false, cache: false });
  expect({ changed, refusals: refusalsOf(code, "view.tsx") }).toEqual({ changed: true, refusals: [] });
});
