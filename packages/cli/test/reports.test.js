import { createRequire } from "node:module";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { calling, createProject, hasTerminal, users } from "./project.js";

const require = createRequire(import.meta.url);
const ajv = new Ajv({ schemaId: "auto", format: "full", meta: false, logger: false });
ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
const validateSarif = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

function parseSarif(text) {
  const log = JSON.parse(text);
  validateSarif(log);
  expect(validateSarif.errors).toBeNull();
  return log.runs[0];
}

const project = createProject({ ".git/HEAD": "", "sub/.keep": "" });
project.build("src/users.js", users);
project.build(
  "src/main.js",
  `import { greet } from "./users.js";

/** @param {number} times */
export function welcome(times) {
  for (let i = 0; i < times; i++) greet({ name: "a", tags: ["b", 7] });
  [{}].forEach(greet);
}
welcome(3);
console.log("the program's output");
`,
);
const main = ["node", "lib/main.js"];

async function allFormats(name, command, flags = [], options = {}) {
  const formats = ["terminal", "json", "sarif", "github"];
  const file = (format) => `reports/${name}.${format}`;
  const wanted = formats.flatMap((format) => ["--format", `${format}=${project.path(file(format))}`]);
  await project.typewarden(["check", ...wanted, ...flags, "--", ...command], options);
  return Object.fromEntries(formats.map((format) => [format, project.read(file(format))]));
}

describe.concurrent("reports", () => {
  test("the terminal groups by cause, with a frame, counts, examples and source-mapped callers", async () => {
    const { stdout } = await project.typewarden(["check", "--", ...main]);
    expect(stdout).toBe(`the program's output

src/users.js:1:17  User.name gets no value
  > 1 | /** @typedef {{ name: string, age?: number, tags?: string[], scores?: Record<string, number> }} User */
      |                 ^
    2 |
  user.name: expected string, got undefined
    greet() was called with a bad argument, at src/users.js:4:23
    1 time, called from src/main.js:6:8

src/users.js:1:45  User.tags[*] gets a number
  > 1 | /** @typedef {{ name: string, age?: number, tags?: string[], scores?: Record<string, number> }} User */
      |                                             ^
    2 |
  user.tags[1]: expected string, got 7
    greet() was called with a bad argument, at src/users.js:4:23
    3 times, first called from src/main.js:5:35

typewarden: 2 violations at 1 site, with 2 causes.
`);
  });

  test("a bad value is reported once, where it was first seen", async () => {
    const passing = (name, next) => `/** @param {{ id: number }} it */\nexport function ${name}(it) { ${next} }\n`;
    project.build("src/chain.js", passing("c", "") + passing("b", "c(it)") + passing("a", "b(it)"));
    const command = (code) => calling(`import { a, c } from "./lib/chain.js"; a({}); a({}); ${code}`);
    const { violations, stderr } = await project.report(command(""));
    expect(violations.map(({ subject }) => subject)).toEqual(["a"]);
    expect(stderr.match(/\w\(\) was/g)).toEqual(["a() was"]);
    expect(stderr).toMatch(/2 times.*; then at 2 later sites\n\ntypewarden: 1 violation at 1 site,/);
    // A site that has met a bad value of its own is no mere later site.
    expect((await project.report(command("c({})"))).stderr.match(/\w\(\) was/g)).toEqual(["c() was", "a() was"]);
  });

  test("JSON has the standard output to itself", async () => {
    const { violations, stderr, command } = await project.report(main);
    const fault = {
      path: "user.tags[1]",
      pathPattern: "user.tags[*]",
      expected: "string",
      received: "7",
      receivedKind: "number",
      member: "User.tags",
      memberAt: { file: "src/users.js", line: 1, column: 45 },
      count: 3,
    };
    expect(violations[1]).toEqual({
      kind: "argument",
      subject: "greet",
      ...fault,
      faults: [fault],
      message: "greet() was called with a bad argument\n  user.tags[1]: expected string, got 7",
      declaredAt: { file: "src/users.js", line: 4, column: 23 },
      caller: { file: "src/main.js", line: 5, column: 35 },
    });
    expect(command).toEqual({ code: 0, signal: null, interrupted: false });
    expect(stderr).toContain("the program's output");
  });

  test("the caller is the user's line, for every way in which a check gets on the stack", async () => {
    project.build(
      "src/kinds.js",
      `import { guard } from "typewarden";
      /** @returns {Promise<string>} */
      export async function load(text) { return text; }
      /** @post result > 0 */
      export function negate(n) { return -n; }
      /** @type {{ count: number }} */
      export const state = guard({ count: 0 });
      /** @type {(count: number) => void} */
      export const wrapped = guard(() => {});
      export class Cart {
        /** @param {number} size */
        constructor(size) {}
      }`,
    );
    const calls = ["await load(1)", "negate(1)", 'state.count = "1"', 'wrapped("1")', 'new Cart("1")'];
    const lines = ['import { load, negate, state, wrapped, Cart } from "./lib/kinds.js";', "async function main() {"];
    project.write({ "kinds.js": [...lines, ...calls, "}", "await main();"].join("\n") });
    const { violations } = await project.report(["node", "kinds.js"]);
    expect(violations.map(({ caller }) => `${caller.file}:${caller.line}`)).toEqual(
      calls.map((_, index) => `kinds.js:${index + 3}`),
    );
  });

  test("--output writes the file and still prints the terminal report", async () => {
    const { stdout } = await project.typewarden(["check", "-f", "sarif", "-o", "new/folder/out.sarif", ...main]);
    expect(parseSarif(project.read("new/folder/out.sarif")).results).toHaveLength(2);
    expect(stdout).toContain("2 violations");
  });

  test("SARIF and annotations give paths from the top of the repository", async () => {
    const { sarif, github, json } = await allFormats("sub", ["node", "../lib/main.js"], [], { cwd: "sub" });
    expect(parseSarif(sarif).results[1]).toMatchObject({
      ruleId: "argument",
      occurrenceCount: 3,
      locations: [{ physicalLocation: { artifactLocation: { uri: "src/users.js" }, region: { startLine: 1 } } }],
      relatedLocations: [
        { message: { text: "The site." } },
        { physicalLocation: { artifactLocation: { uri: "src/main.js" } } },
      ],
    });
    expect(github.split("\n")[1]).toBe(
      "::error file=src/users.js,line=1,col=45,title=TypeViolation::User.tags[*] gets a number%0A" +
        "user.tags[1]: expected string, got 7%0Agreet() was called with a bad argument, at src/users.js:4:23%0A" +
        "3 times, first called from src/main.js:5:35",
    );
    expect(JSON.parse(json).violations[0].declaredAt.file).toBe("../src/users.js");
  });

  test("every format says when no guarded module ran", async () => {
    const { sarif, github, json } = await allFormats("none", ["node", "-e", "0"]);
    expect(parseSarif(sarif).invocations[0].executionSuccessful).toBe(false);
    expect(github).toMatch(/^::error .*No guarded module ran/);
    expect(JSON.parse(json).guardsRan).toBe(false);
  });

  test("SARIF counts a run whose tests failed as executed, which GitHub requires", async () => {
    const { sarif } = await allFormats("failed", calling("greet({}); process.exit(3)"));
    expect(parseSarif(sarif).invocations[0]).toMatchObject({
      executionSuccessful: true,
      exitCode: 3,
      toolExecutionNotifications: [{ level: "warning" }],
    });
  });

  test("SARIF's rules have all that code scanning requires", async () => {
    const { sarif } = await allFormats("rules", main);
    const text = { text: expect.any(String) };
    for (const rule of parseSarif(sarif).tool.driver.rules)
      expect(rule).toMatchObject({ shortDescription: text, fullDescription: text, help: text });
  });

  test("an annotation starts its line, though the command left one open", async () => {
    const command = calling('process.stdout.write("open"); greet({})');
    expect((await project.typewarden(["check", "-f", "github", "--", ...command])).stdout).toMatch(/^open\n::error /);
  });

  test("the schema refuses a log that is not SARIF", () => {
    expect(validateSarif({ version: "2.1.0", runs: [{ results: [] }] })).toBe(false);
  });

  test.runIf(hasTerminal)("colour needs a terminal and no NO_COLOR", async () => {
    const args = ["check", "--", ...main];
    expect((await project.onTerminal(args).result).stdout).toContain("\x1b[31m");
    expect((await project.onTerminal(args, { NO_COLOR: "1" }).result).stdout).not.toContain("\x1b");
    expect((await project.typewarden(args, { env: { CI: "true" } })).stdout).not.toContain("\x1b");
  });
});

describe.concurrent("values stay text", () => {
  test("in every format, as do keys, file names and source", async () => {
    project.build("src/odd, 100% [x].js", `${users.replace("user */", "user \x1b[2J ##[error] */")}`);
    const values = ["\x1b]0;x\x07\x9b", "\n::error::x", "##[error]%0A", "\u202e{0}[a](1)"];
    project.write({
      "odd.js": `import { greet } from "./lib/odd, 100%25 [x].js";
        const [a, b, c, d] = ${JSON.stringify(values)};
        greet({ name: "a", age: a + b });
        greet({ name: "a", scores: { [b + c]: d } });`,
    });
    const reports = await allFormats("odd", ["node", "odd.js"]);
    for (const text of Object.values(reports)) {
      expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]|##\[/u);
      expect(text).toContain("::error::x");
      expect(text).not.toMatch(/^\s*::error::x/m);
    }
    const annotations = reports.github.trimEnd().split("\n");
    expect(annotations).toHaveLength(2);
    expect(annotations[1]).toMatch(/^::error file=src\/odd%2C 100%25 \[x\]\.js,line=1,.*%250A/);
    const { message, locations } = parseSarif(reports.sarif).results[1];
    expect(message.text).toContain("{{0}}\\[a\\](1)");
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe("src/odd%2C%20100%25%20%5Bx%5D.js");
    expect(JSON.parse(reports.json).violations[1].path).toContain("##[error]");
  });
});

describe.concurrent("redact", () => {
  const secrets = 'greet({ name: 31337 }); greet({ name: "a", scores: { hunter2: "swordfish" } });';
  const anySecret = /31337|hunter2|swordfish/g;

  function expectHidden(reports) {
    for (const text of Object.values(reports)) {
      expect(text).toContain("user.scores");
      expect(text).not.toMatch(anySecret);
    }
  }

  test("is off by default", async () => {
    for (const text of Object.values(await allFormats("plain", calling(secrets)))) {
      expect(new Set(text.match(anySecret)).size).toBe(3);
    }
  });

  test("holds as a flag", async () => {
    expectHidden(await allFormats("flag", calling(secrets), ["--redact"]));
  });

  test("holds as an option in package.json", async () => {
    project.write({ "private/package.json": '{ "typewarden": { "redact": true } }' });
    const command = calling(secrets).map((word) => word.replace("./lib", "../lib"));
    expectHidden(await allFormats("manifest", command, [], { cwd: "private" }));
  });

  test("holds as an option of the plugin", async () => {
    project.build("built/src/users.js", users, { redact: true });
    expectHidden(await allFormats("plugin", calling(secrets), [], { cwd: "built" }));
  });
});
