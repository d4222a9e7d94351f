import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import * as p from "../src/production/predicates/index.ts";

const { isString, isInteger, isPositive } = p;
const fail = () => {
  throw new Error("broken test");
};

test.each([
  ["not", p.not(isString), [1], ["a"]],
  ["not, of a test that throws", p.not(fail), [], [1]],
  ["maybe", p.maybe(isString), [null, undefined, "a"], [0]],
  ["anyOf", p.anyOf(fail, isString, isInteger), ["a", 1], [0.5]],
  ["allOf", p.allOf(isInteger, isPositive), [1], [0, 0.5]],
  [
    "each",
    p.each(isString),
    [[], ["a"], new Set("a"), new Map([[1, "a"]]), { a: "a" }, { length: 1, 0: "a" }, { length: 0 }],
    [["a", 1], { a: 1 }, { length: 2, unit: "m" }, "a", null],
  ],
  ["each, which passes no index", p.each((_, index) => index === undefined), [[1]], []],
  ["some", p.some(isString), [[1, "a"], { a: "a" }], [[], [1]]],
  ["arrayOf", p.arrayOf(isString), [[], ["a"]], [[1], new Set("a")]],
  ["tupleOf", p.tupleOf(isString, isInteger), [["a", 1]], [["a"], ["a", 1, 2], [1, "a"], "a1"]],
  [
    "shape",
    p.shape({ id: isInteger, owner: { name: p.maybe(isString) } }),
    [{ id: 1, owner: {}, more: 1 }],
    [{ id: 1 }, { id: 1, owner: { name: 1 } }, null],
  ],
])("%s", (_, predicate, passing, failing) => {
  expect([...passing, ...failing].filter(predicate)).toEqual(passing);
});

test("testFields gives a result for each field", () => {
  const fields = { id: isInteger, owner: { name: isString } };
  const results = [{ id: 1, owner: { name: "a" } }, { id: 0.5, owner: { name: "a" } }, null].map((value) =>
    p.testFields(value, fields),
  );
  expect(results[1]).toEqual({ id: false, owner: { name: true } });
  expect(results.map(p.allPassed)).toEqual([true, false, false]);
  expect(results.map(p.anyPassed)).toEqual([true, true, false]);
});

test("ensure returns the value or throws", () => {
  expect(p.ensure("a", isString)).toBe("a");
  expect(() => p.ensure("secret", isInteger)).toThrow(
    new TypeError("Expected a value that passes isInteger, got string"),
  );
  expect(() => p.ensure(0, isPositive, "No stock", RangeError)).toThrow(new RangeError("No stock"));
  expect(() => p.ensure("a", isString("a"))).toThrow("ensure() takes a predicate");
});

test("the predicates narrow types", () => {
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  const file = fileURLToPath(new URL("predicates-narrowing.ts", import.meta.url));
  const { stdout, status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, file], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
