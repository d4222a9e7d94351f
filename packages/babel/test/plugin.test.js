import { transformAsync } from "@babel/core";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { plugin } from "../../../test/support/fixtures.js";
import { caught, createProject } from "../../../test/support/project.js";

const require = createRequire(import.meta.url);
const { transform } = require("../../../dist/tools/transform.cjs");
const project = createProject({ "src/main.ts": "export function double(n: string) {}" });
const double = "export function double(n: number) { return n * 2; }";
const isGuarded = (options, babel, from = project) =>
  from.compile(double, options, babel).code.includes("typewarden/runtime");

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("options", () => {
  const configured = createProject({
    "package.json": { name: "app", typewarden: { exclude: ["src/legacy"], production: true } },
  });
  const mixed = createProject({ "lab/package.json": { name: "lab", typewarden: { production: false } } });
  const misspelt = createProject({ "package.json": { typewarden: { redcat: true } } });

  test("an unknown option or value is an error that says what was meant", () => {
    expect(() => project.compile(double, { onViolaton: "warn" })).toThrow(
      'no option "onViolaton". Did you mean "onViolation"?',
    );
    expect(() => project.compile(double, { mode: "full" })).toThrow(
      '"mode" must be "adaptive", "bounded" or "exhaustive", not "full"',
    );
    expect(() => misspelt.compile(double)).toThrow(/package\.json: .*Did you mean "redact"/);
    vi.stubEnv("TYPEWARDEN", "yes");
    expect(() => project.compile(double)).toThrow('TYPEWARDEN must be "off", "on" or "warn"');
  });

  test("TYPEWARDEN wins over the plugin's options, those over package.json, and that over NODE_ENV", () => {
    expect([isGuarded({}), isGuarded({}, {}, configured), isGuarded({ production: false }, {}, configured)]).toEqual([
      true,
      false,
      true,
    ]);
    vi.stubEnv("NODE_ENV", "production");
    expect([isGuarded({}), isGuarded({ production: false })]).toEqual([false, true]);
    vi.stubEnv("TYPEWARDEN", "off");
    expect(isGuarded({ production: false })).toBe(false);
    vi.stubEnv("TYPEWARDEN", "on");
    expect(() => project.run(double, { production: true, onViolation: "warn" }).double("1")).toThrow("bad argument");
    vi.stubEnv("TYPEWARDEN", "warn");
    vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(project.run(double, { production: true }).double("1")).toBe(2);
  });

  test("in a production build, a package.json that asks for guards holds for its own folder alone", () => {
    vi.stubEnv("NODE_ENV", "production");
    const plugins = [[plugin, { cache: false }]];
    const files = ["src/a.ts", "lab/a.ts", "src/b.ts", "lab/b.ts"];
    expect(files.map((file) => isGuarded({}, { file, plugins }, mixed))).toEqual([false, true, false, true]);
  });

  test.each([
    [{}, "node_modules/dep/a.ts", false],
    [{ include: "**/*.ts" }, "node_modules/dep/a.ts", false],
    [{ include: "node_modules/dep/**" }, "node_modules/dep/a.ts", true],
    [{ include: ["./lib/"] }, "lib/deep/a.ts", true],
    [{ include: ["lib/**"] }, "src/a.ts", false],
    [{ exclude: "**/*.test.ts" }, "src/[id]/a b.test.ts", false],
    [{ exclude: "src\\legacy\\old" }, "src/legacy/old/a.ts", false],
  ])("%j on %s: %s", (options, file, expected) => {
    expect(isGuarded(options, { file })).toBe(expected);
  });

  test("a file marked @unchecked-file is left alone", () => {
    expect(project.compile(`/** @unchecked-file */\n${double}`).code).not.toContain("typewarden");
  });
});

describe("input", () => {
  test("the text given to Babel wins over the file on disk", () => {
    expect(caught(() => project.run(double).double("1")).expected).toBe("number");
  });

  test("code with no file name works, in TypeScript and JSDoc", () => {
    expect(() => project.run(double, {}, { file: null }).double("1")).toThrow("bad argument");
    const jsdoc = "/** @param {number} n */ export function double(n) {}";
    expect(() => project.run(jsdoc, {}, { file: null, presets: [] }).double("1")).toThrow("bad argument");
  });

  test("Babel's async API works", async () => {
    const { code } = await transformAsync(double, {
      filename: join(project.folder, "a.ts"),
      configFile: false,
      presets: ["@babel/preset-typescript"],
      plugins: [[plugin, { cache: false }]],
    });
    expect(code).toContain('typeof n !== "number"');
  });

  test("classic scripts share a global scope without clashing, and keep their directives", () => {
    const context = createContext({ typewardenRuntime: require("typewarden/runtime") });
    for (const [name, type] of [
      ["a", "string"],
      ["b", "number"],
    ]) {
      const script = `"use strict";\n/** @param {${type}[]} list */\nfunction ${name}(list) { return this; }`;
      runInContext(project.compile(script, {}, { file: `${name}.js`, sourceType: "script" }).code, context);
    }
    expect(runInContext("[a(['']), b([1])]", context)).toEqual([undefined, undefined]);
    expect(() => runInContext("a([1])", context)).toThrow("list[0]: expected string");
  });

  test("text in a type stays text", () => {
    const text = "</script>'\"\\\u2028${x}`*/";
    const code = `export function take(value: { ${JSON.stringify(text)}: ${JSON.stringify(text)} }, _tw_guard1?: number) {}`;
    const { take } = project.run(code);
    take({ [text]: text });
    expect(caught(() => take({ [text]: "" })).name).toBe("TypeViolation");
    expect(project.compile(code).code).not.toContain("</script>");
  });

  test("a union of thousands of literals compiles, as a guard and as a validator", () => {
    const names = Array.from({ length: 5000 }, (_, i) => `"n${i}"`).join(" | ");
    const { take, isName } = project.run(
      `import { is } from "typewarden"; type Name = ${names}; export const take = (name: Name) => name, isName = is<Name>;`,
    );
    expect([take("n4999"), isName("n4999"), isName("x")]).toEqual(["n4999", true, false]);
    expect(caught(() => take("x")).expected).toBe("Name");
  });

  test("running the plugin twice guards once", () => {
    const once = transform(double, join(project.folder, "a.ts"), { cache: false });
    expect([once.changed, transform(once.code, join(project.folder, "a.ts")).changed]).toEqual([true, false]);
  });

  test("a syntax error names its position and has no stack of ours", () => {
    const error = caught(() => transform("let a = 1;\nlet b: = 2;", join(project.folder, "a.ts")));
    expect(error.message).toMatch(/a\.ts:2:8: Unexpected token[^]*> 2 \|/);
    expect(error.stack).not.toMatch(/\n +at /);
  });
});

describe("diagnostics", () => {
  const warningsOf = (code, options, babel) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const exports = project.run(code, options, babel);
    return [warn.mock.calls.map(([text]) => text.replace(project.folder, "")), exports];
  };

  test("an unresolved type gives one warning with its position and cause", () => {
    const [warnings] = warningsOf(
      'import type { A } from "gone";\ntype B = A[];\nexport function f(a: B, b: B): B { return a; }',
    );
    expect(warnings).toEqual([
      expect.stringMatching(/main\.ts:2:10: The type A could not be resolved.*the module "gone" was not found/),
    ]);
  });

  test("a cause is shown once in a build, with its places in the first file", () => {
    const from = (module) => `import type { A, B } from "${module}";\nexport function f(a: A,\nb: B) {}`;
    const inFile = (file, code) => warningsOf(code, {}, { file })[0].at(-1);
    expect(inFile("first.ts", from("absent"))).toMatch(/first\.ts:2:22: .*"absent".*\n.*2 places.*\n.*first\.ts:3:4$/);
    expect(inFile("second.ts", from("absent"))).not.toContain("second.ts");
    expect(inFile("third.ts", from("./absent"))).toContain("third.ts:2:22");
    expect(inFile("deeper/fourth.ts", from("./absent"))).toContain("fourth.ts:2:22");
    inFile("first.ts", "export function mended(a: string) {}");
    expect(inFile("second.ts", from("absent"))).toContain("second.ts:2:22");
  });

  test("a type that explodes is cut, with a warning", () => {
    const members = [..."abcdefghij"].map((key) => `${key}?: Wide<[T, "${key}"]>`).join("; ");
    const [warnings, { take }] = warningsOf(
      `type Wide<T> = { id: number; ${members} };\nexport function take(wide: Wide<0>) {}`,
      { mode: "exhaustive" },
    );
    expect(warnings).toEqual([
      expect.stringMatching(/main\.ts:2:22: The type Wide<0> is larger than the limit of 2000/),
    ]);
    expect(caught(() => take({ id: 1, a: { id: "" } })).path).toBe("wide.a.id");
  });

  test("a @param that names no parameter is warned about", () => {
    const [warnings] = warningsOf("/** @param {string} old */\nexport function f(renamed) {}", {}, { file: "a.js" });
    expect(warnings).toEqual([expect.stringMatching(/a\.js:2:19: @param old names no parameter/)]);
  });

  test("a tag that makes the compiler drop later properties is warned about", () => {
    const code =
      "/**\n * @typedef {object} T\n * @property {number} a @minimum 0\n * @property {number} b\n */\n/** @param {T} t */\nexport function f(t) {}";
    expect(warningsOf(code, {}, { file: "a.js" })[0]).toEqual([
      expect.stringContaining("ignores every @property after @minimum"),
    ]);
  });

  test.each([
    ['string & Pattern<"(">', "Invalid regular expression"],
    ["number & Min<5> & Max<1>", "no value can also be Max<1>"],
    ["number & MinLength<1>", "not to number"],
    ["string & MaxLength<-1>", "a length is a whole number"],
    ['string & Format<"mail">', "the formats are email"],
    ["number & Min<number>", "must be one literal"],
    ["{\n/** @minLength 1 */ n: number }", "not to number"],
  ])("%s is a build error with a code frame", (type, cause) => {
    const code = `import type { Format, Max, MaxLength, Min, MinLength, Pattern } from "typewarden";\nexport function f(a: ${type}) {}`;
    const error = caught(() => project.compile(code));
    expect(error.message).toContain(cause);
    expect(error.message).toMatch(/> \d \|/);
  });

  test("what is checked in part is listed with its reason", () => {
    const code =
      "export function f(a: string, b: () => void, c: any, d: { /** @format decimal */ n: number }, e: number[]) {}";
    const { sites } = project.compile(code).metadata.typewarden;
    expect(sites.map(({ path, status, gaps }) => [path, status, ...gaps.map(({ cause }) => cause)].join(" "))).toEqual([
      "a full",
      "b partial function",
      "c unchecked accepts-everything",
      "d partial unknown-tag",
      "e partial sampled",
    ]);
  });
});

test("a broken contract shows its expression and values", () => {
  const { Account } = project.run(`export class Account {
    balance = 10;
    /** @pre amount > 0
     *  @post this.balance === old(this.balance) - amount */
    withdraw(amount: number) { this.balance -= 2 * amount; }
  }`);
  expect(caught(() => new Account().withdraw(-1)).message).toBe(
    "Account.withdraw() was called against its precondition\n  expected amount > 0, got amount = -1\n  declared at src/main.ts:3:9",
  );
  expect(caught(() => new Account().withdraw(1)).received).toBe("this.balance = 8, old(this.balance) = 10, amount = 1");
});

test("a validator can be the default export, and TypeScript's plugin has nothing to say of it", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const isPoint = project.run('import { is } from "typewarden"; export default is<{ x: number }>;').default;
  expect([isPoint({ x: 1 }), isPoint({}), warn.mock.calls]).toEqual([true, false, []]);
  warn.mockRestore();
});
