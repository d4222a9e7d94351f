import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { calling, createProject, users } from "./project.js";

// Every later release must open this file as it is. A new version gets a fixture of its own.
const version1 = fs.readFileSync(new URL("fixtures/baseline-v1.json", import.meta.url), "utf8");
const badName = "greet({ name: 31337 });";
const badScore = 'greet({ name: "a", scores: { hunter2: "swordfish" } });';

const project = createProject();
project.build("src/users.js", users);

let baselines = 0;
function baselineOf(contents) {
  const name = `baseline-${baselines++}.json`;
  if (contents !== undefined) project.write({ [name]: contents });
  const flags = ["--baseline", name];
  return {
    name,
    flags,
    read: () => project.read(name),
    entries: () => JSON.parse(project.read(name)).violations,
    check: (code) => project.report(calling(code), flags),
    update: (code) => project.report(calling(code), [...flags, "--update-baseline"]),
  };
}

const paths = (entries) => entries.map((entry) => entry.pathPattern);

describe.concurrent("a run with a baseline", () => {
  test("passes on known violations, whatever their values, counts and redaction", async () => {
    const { flags } = baselineOf(version1);
    const code = 'greet({ name: 1 }); greet({ name: 2 }); greet({ name: "a", scores: { other: "x" } });';
    const report = await project.report(calling(code), [...flags, "--redact"]);
    expect(report).toMatchObject({ code: 0, violations: [], baseline: { known: [{ count: 2 }, { count: 1 }] } });
  });

  test("passes on an entry that spells a member's type with JSDoc's mark for optional", async () => {
    const marked = version1.replaceAll('"expected": "string"', '"expected": "string="');
    expect(marked).not.toBe(version1);
    expect(await baselineOf(marked).check(badName)).toMatchObject({ code: 0, violations: [] });
  });

  test.each([
    ["another path", 'greet({ name: "a", age: "1" })', "user.age"],
    ["another kind of value", "greet({})", "user.name"],
  ])("fails on %s in the same function, and reports it alone", async (_, fault, path) => {
    const { code, violations } = await baselineOf(version1).check(badName + badScore + fault);
    expect([code, paths(violations)]).toEqual([1, [path]]);
  });

  test("fails on a new fault beside a known one, and says why a file of version 1 may have hidden it", async () => {
    const [, scores] = JSON.parse(version1).violations;
    const baseline = baselineOf(JSON.stringify({ version: 1, violations: [{ ...scores, note: "old" }] }));
    const both = 'greet({ name: 1, scores: { a: "b" } });';
    const { code, violations, stderr } = await baseline.check(both);
    expect([code, paths(violations)]).toEqual([1, ["user.name"]]);
    expect(stderr).toContain("Read them, and then run with --update-baseline");
    await baseline.update(both);
    expect(JSON.parse(baseline.read())).toMatchObject({ version: 2, violations: [{}, { ...scores, note: "old" }] });
    expect((await baseline.check(both)).code).toBe(0);
  });

  test("takes the one that the options name, and in a workspace answers only for its own package", async () => {
    const entries = ["a", "b"].map((name) => ({ ...JSON.parse(version1).violations[1], file: `${name}/src/users.js` }));
    project.write({
      "mono/package.json": '{ "workspaces": ["*"], "typewarden": { "baseline": "known.json" } }',
      "mono/known.json": JSON.stringify({ version: 1, violations: entries }),
      "mono/a/package.json": '{ "name": "a", "type": "module" }',
    });
    project.build("mono/a/src/users.js", users);
    await project.report(calling(badName), ["--update-baseline"], { cwd: "mono/a" });
    expect(JSON.parse(project.read("mono/known.json")).violations).toMatchObject([
      { file: "a/src/users.js", pathPattern: "user.name" },
      entries[1],
    ]);
  });

  test("names the entries that are gone, and passes", async () => {
    const { code, baseline, stderr } = await baselineOf(version1).check(badName);
    expect([code, paths(baseline.gone)]).toEqual([0, ["user.scores[*]"]]);
    expect(stderr).toContain("src/users.js  greet, argument user.scores[*]: expected number, got string");
  });

  test("finds it beside package.json from any folder, after lines have moved", async () => {
    project.write({ "app/package.json": '{ "type": "module" }', "app/typewarden-baseline.json": version1 });
    project.build("app/src/users.js", `\n\n\n${users.replace("/** @param", "    /** @param")}`);
    const command = calling(badName + badScore).map((word) => word.replace("./lib", "../lib"));
    const report = await project.report(command, [], { cwd: "app/src" });
    expect(report).toMatchObject({ code: 0, baseline: { file: "../typewarden-baseline.json", gone: [] } });
    expect((await project.report(command, ["--no-baseline"], { cwd: "app/src" })).violations).toHaveLength(2);
  });

  test("fails when a second site in a function has the same fault as a known one", async () => {
    const source = `export function pick(second) {
      if (second) return /** @type {string} */ (JSON.parse("1"));
      return /** @type {string} */ (JSON.parse("2"));
    }`;
    project.build("src/pick.js", source);
    const { flags, entries } = baselineOf();
    const run = (code, ...more) =>
      project.report(calling(`import { pick } from "./lib/pick.js"; ${code}`), [...flags, ...more]);
    await run("pick(false)", "--update-baseline");
    expect((await run("pick(false); pick(true)")).code).toBe(1);
    await run("pick(false); pick(true)", "--update-baseline");
    expect(entries()).toMatchObject([{ subject: "pick", sites: 2 }]);
    expect((await run("pick(false); pick(true)")).code).toBe(0);
  });

  test.each([
    ["a byte-order mark and CRLF", `\ufeff${version1.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${version1}`, "utf16le")],
  ])("reads one saved with %s", async (_, contents) => {
    expect((await baselineOf(contents).check(badName + badScore)).code).toBe(0);
  });
});

describe.concurrent("--update-baseline", () => {
  test("migrates a file that release 0.1 wrote, and adds the faults that it hid", async () => {
    const source = `/** @typedef {{ label: string, sentAt: string, grams: number }} Parcel */
      /** @returns {Parcel} */
      export function load(text) { return JSON.parse(text); }
      /** @param {Parcel} parcel */
      export function weigh(parcel) {}`;
    project.build("src/parcels.js", source);
    const written = JSON.parse(fs.readFileSync(new URL("fixtures/baseline-v1-hiding.json", import.meta.url), "utf8"));
    const noted = written.violations.map((item) => ({ ...item, note: "the old depot" }));
    const baseline = baselineOf(JSON.stringify({ ...written, violations: noted }));
    const code = `import { load, weigh } from "./lib/parcels.js"; weigh(load('{ "label": null, "sentAt": 17, "grams": "5" }'));`;
    expect(paths((await baseline.check(code)).violations[0].faults)).toEqual(["return.sentAt", "return.grams"]);
    await baseline.update(code);
    expect(JSON.parse(baseline.read())).toMatchObject({ version: 2, violations: expect.arrayContaining(noted) });
    expect(baseline.entries()).toHaveLength(4);
  });

  test("writes sorted entries without values or lines, and passes", async () => {
    const baseline = baselineOf();
    expect((await baseline.update(badScore + badName)).code).toBe(0);
    expect(baseline.read()).toBe(version1.replace('"version": 1', '"version": 2'));
  });

  test("removes what is gone, and keeps people's notes", async () => {
    const baseline = baselineOf(version1.replace('"user.name",', '"user.name", "note": "on purpose",'));
    expect(paths((await baseline.update(badName)).baseline.gone)).toEqual(["user.scores[*]"]);
    expect(baseline.entries()).toMatchObject([{ pathPattern: "user.name", note: "on purpose" }]);
  });

  test("only adds when the command fails", async () => {
    const baseline = baselineOf(version1);
    const { code, stderr } = await baseline.update('greet({ name: "a", age: null }); process.exit(3)');
    expect(paths(baseline.entries())).toEqual(["user.age", "user.name", "user.scores[*]"]);
    expect(stderr).toContain("None is taken as gone");
    expect(code).toBe(3);
  });

  test("removes nothing when the command is interrupted, though it exits with 0", async () => {
    const { flags, read } = baselineOf(version1);
    const code = 'process.on("SIGTERM", () => process.exit(0)); console.log("ready"); setInterval(() => {}, 1000);';
    const { child, printed, result } = project.start(["check", ...flags, "--update-baseline", ...calling(code)]);
    await printed("ready");
    child.kill("SIGTERM");
    expect((await result).stdout).toContain("was interrupted");
    expect(read()).toBe(version1);
  });

  test("gives no advice on setting up when the command is interrupted before any guard", async () => {
    const code = 'console.log("ready"); setInterval(() => {}, 1000);';
    const { child, printed, result } = project.start([
      "check",
      ...baselineOf(version1).flags,
      "--",
      "node",
      "-e",
      code,
    ]);
    await printed("ready");
    child.kill("SIGTERM");
    expect((await result).stderr).toMatch(/nothing was checked\.\nThe command was ended/);
  });

  test("removes nothing when no guarded module ran", async () => {
    const { flags, read } = baselineOf(version1);
    expect((await project.report(["node", "-e", "0"], [...flags, "--update-baseline"])).code).toBe(2);
    expect(read()).toBe(version1);
  });

  test("replaces the file in one step, through a link and with its permissions", async () => {
    const { name } = baselineOf(version1);
    const link = baselineOf();
    fs.symlinkSync(name, project.path(link.name));
    fs.chmodSync(project.path(name), 0o640);
    const old = fs.openSync(project.path(name));
    await link.update(badName);
    expect(fs.readFileSync(old, "utf8")).toBe(version1);
    fs.closeSync(old);
    expect(JSON.parse(project.read(name)).violations).toHaveLength(1);
    expect(fs.statSync(project.path(name)).mode & 0o777).toBe(0o640);
  });

  test.each([
    [version1.slice(0, 100), "it is not valid JSON"],
    ["", "it is empty"],
    [version1.replace("    {", "<<<<<<< ours\n    {"), "line 4 marks a merge conflict"],
    ["[]", 'it has no "version" number'],
    ['{ "version": 1 }', 'it has no "violations" list'],
    [version1.replace('"greet"', "7"), 'entry 1 needs a string as its "subject"'],
    [Buffer.from(version1.replace("greet", "grüße"), "latin1"), "it is not saved as UTF-8"],
    ['{ "version": 3, "other": [] }', "Upgrade typewarden"],
  ])("refuses bad file %# before it runs the command, and leaves it", async (contents, message) => {
    const { name, flags } = baselineOf(contents);
    const args = ["check", ...flags, "--update-baseline", "--", ...calling('console.log("ran")')];
    const { code, stdout, stderr } = await project.typewarden(args);
    expect(stderr).toContain(message);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(fs.readFileSync(project.path(name))).toEqual(Buffer.from(contents));
  });
});
