import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, fixtures, loadFixture } from "./support/fixtures.js";
import { observe, violationOf } from "./support/observe.js";

const variants = {
  default: [{}],
  native: [{ engine: "native" }],
  "reading-getters": [{ getters: "read" }],
  exhaustive: [{ mode: "exhaustive" }],
  "preset-env": [{}, { commonjs: true }],
};

/** Within the program's functions and classes, takes away all that guards added to the module, as another realm would. */
const withoutModule = {
  visitor: {},
  pre({ path: program }) {
    const isWritten = ({ node }) => node.start != null;
    for (const { path, referencePaths } of Object.values(program.scope.bindings)) {
      if (isWritten(path.getStatementParent())) continue;
      for (const reference of referencePaths) {
        const owner = reference.findParent((it) => (it.isFunction() || it.isClassBody()) && isWritten(it));
        if (owner) reference.node.name = "undeclared";
      }
    }
  },
};

describe.each(fixtures)("$name", (fixture) => {
  const chosen = Object.keys(variants).filter((variant) => !fixture.skip?.includes(variant));

  test.each(chosen)("%s", async (variant) => {
    const [options, how] = variants[variant];
    const { module, outcomes } = loadFixture(
      fixture,
      variant,
      { production: false, cache: false, log: false, engine: "ts-morph", ...options },
      how,
    );
    expect(outcomes.flatMap(({ warnings }) => warnings.map(({ code, line }) => `${code} at line ${line}`))).toEqual(
      fixture.warnings ?? [],
    );
    const engines = new Set(outcomes.flatMap(({ engine }) => engine ?? []));
    expect([...engines]).toEqual([options.engine ?? "ts-morph"]);
    expect(outcomes.flatMap(({ sites }) => sites).filter(({ gaps }) => gaps[0]?.cause === "not-found")).toEqual([]);

    const plain = loadFixture(fixture, `${variant}-plain`, undefined, how);
    const observed = await observe(module);
    expect(observed).toEqual(await observe(plain.module));

    expect(module.bad.length).toBeGreaterThan(0);
    const violations = [];
    for (const [run] of module.bad) violations.push(await violationOf(run));
    expect(violations).toEqual(module.bad.map(([, expected]) => expected));
  });

  const independent = fixture.files.filter((file) => !/["']typewarden["']/.test(readFileSync(file, "utf8")));
  test.runIf(independent.length > 0)("production output is byte for byte that without the plugin", () => {
    for (const file of independent) {
      expect(compile(fixture, file, { production: true }).code).toBe(compile(fixture, file).code);
    }
  });

  test.runIf(independent.length === fixture.files.length)("every function runs outside its module", async () => {
    const options = { production: false, cache: false, log: false };
    const { module } = loadFixture(fixture, "elsewhere", options, { plugins: [withoutModule] });
    expect(await observe(module)).toEqual(await observe(loadFixture(fixture, "elsewhere-plain").module));
  });
});
