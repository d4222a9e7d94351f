// A verdict must not depend on the way by which outside data reaches its type.
import { parseSync, traverse } from "@babel/core";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fixtures, loadFixture } from "./support/fixtures.js";
import { violationOf } from "./support/observe.js";

const spellings = {
  variable: (source) => `(() => { const first = ${source}; let second; second = first; return second; })()`,
  pattern: (source) => `(() => { const { held: [taken] } = { held: [${source}] }; return taken; })()`,
  spread: (source) => `({ ...{ held: [...[${source}]] } }).held[0]`,
  branch: (source) => `(Date.now() > 0 ? ${source} : JSON.parse("0"))`,
  "local function": (source) => `((given) => { function handOn() { return given; } return handOn(); })(${source})`,
  field: (source) => `((given) => new (class { held = given; })().held)(${source})`,
  await: (source, isAsync) => (isAsync ? `(await Promise.resolve(${source}))` : source),
};

/** The innermost calls of `JSON.parse`, last first. */
function sourcesIn(text, filename) {
  const found = [];
  const plugins = /\.tsx?$/.test(filename) ? ["typescript"] : [];
  traverse(parseSync(text, { filename, configFile: false, parserOpts: { plugins } }), {
    CallExpression: {
      exit(path) {
        const { start, end } = path.node;
        if (path.get("callee").matchesPattern("JSON.parse") && !(found[0]?.start > start))
          found.unshift({ start, end, isAsync: Boolean(path.getFunctionParent()?.node.async) });
      },
    },
  });
  return found;
}

const ways = fc.uniqueArray(fc.constantFrom(...Object.keys(spellings)), { minLength: 1, maxLength: 3 });
const rounds = fc.sample(fc.array(ways, { minLength: 40, maxLength: 40 }), { seed: 22, numRuns: 3 });

const parsing = fixtures.filter(
  ({ name, files }) =>
    /^(entries|excuses)\//.test(name) &&
    files.some((file) => /main\./.test(file) && readFileSync(file, "utf8").includes("JSON.parse(")),
);

describe.each(parsing)("$name", (fixture) => {
  test.each([...rounds.keys()])("has the same verdicts in respelling %i", async (round) => {
    const respell = (text, file) =>
      sourcesIn(text, file).reduce((respelled, { start, end, isAsync }, index) => {
        const names = rounds[round][index % 40];
        // An `await` cannot stand within the functions that the other spellings add.
        const ordered = [...names.filter((name) => name !== "await"), ...names.filter((name) => name === "await")];
        const source = ordered.reduce((inner, name) => spellings[name](inner, isAsync), text.slice(start, end));
        return respelled.slice(0, start) + source + respelled.slice(end);
      }, text);
    const options = { production: false, cache: false, log: false, engine: round === 0 ? "native" : "ts-morph" };
    const { module } = loadFixture(fixture, `respelled-${round}`, options, { respell });

    await module.good(() => {});
    const violations = [];
    for (const [run] of module.bad) violations.push(await violationOf(run));
    expect(violations).toEqual(module.bad.map(([, expected]) => expected));
  });
});
