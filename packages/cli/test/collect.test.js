import { cpSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { calling, cli, createProject, repository, users } from "./project.js";

const project = createProject();
project.build("src/users.js", users);

const counts = ({ violations }) => violations.map(({ pathPattern, count }) => [pathPattern, count]);

describe.concurrent("the exit code", () => {
  test.each([
    ["0 for a clean run", 'greet({ name: "a" })', 0],
    ["the command's own without violations", "process.exit(5)", 5],
    ["1 for a violation that the program would swallow", "try { greet({}) } catch {}", 1],
    ["1 for a violation, though the command failed too", "greet({}); process.exit(5)", 1],
  ])("is %s", async (_, code, expected) => {
    expect((await project.typewarden(["check", "--", ...calling(code)])).code).toBe(expected);
  });

  test("is a failure when no guarded module ran", async () => {
    const { code, stderr } = await project.typewarden(["check", "node", "-e", "0"]);
    expect(stderr).toContain("No guarded module ran");
    expect(stderr).toContain("typewarden/vite");
    expect(code).toBe(2);
  });

  test("stays the command's own when it failed before any guarded module ran", async () => {
    expect((await project.typewarden(["check", "node", "-e", "process.exit(5)"])).code).toBe(5);
  });
});

describe.concurrent("violations are collected", () => {
  test.each(["process.exit(0)", 'process.kill(process.pid, "SIGKILL")'])("and counted up to %s", async (end) => {
    const report = await project.report(calling(`for (let i = 0; i < 1234; i++) greet({ name: i }); ${end}`));
    expect(counts(report)).toEqual([["user.name", 1234]]);
  });

  test("from child processes and from workers that are terminated", async () => {
    project.write({
      "child.js": `import { parentPort } from "node:worker_threads";
        import { greet } from "./lib/users.js";
        greet({});
        if (parentPort) { parentPort.postMessage("done"); for (;;); }`,
      "parent.js": `import { execSync, fork } from "node:child_process";
        import { Worker } from "node:worker_threads";
        execSync("node child.js");
        fork("child.js");
        for (const options of [{}, { execArgv: [], env: { ...process.env } }]) {
          const worker = new Worker("./child.js", options).on("message", () => worker.terminate());
        }`,
    });
    const report = await project.report(["node", "parent.js"]);
    expect(counts(report)).toEqual([["user.name", 4]]);
    expect(report.violations[0].caller).toEqual({ file: "child.js", line: 3, column: 9 });
  });

  test("while the file system is mocked, the folder changed and the environment cleared", async () => {
    project.write({
      "hostile.js": `import fs from "node:fs";
        import { syncBuiltinESMExports } from "node:module";
        const refuse = () => { throw new Error("mocked"); };
        process.chdir("/");
        process.env = {};
        const { greet } = await import("./lib/users.js");
        const binding = process.binding("fs");
        for (const name of ["openSync", "writeSync", "writeFileSync", "appendFileSync"]) fs[name] = refuse;
        syncBuiltinESMExports();
        binding.open = binding.writeString = refuse;
        greet({});
        greet({});
        if (binding.open !== refuse) process.exit(9);`,
    });
    const report = await project.report(["node", "hostile.js"]);
    expect(counts(report)).toEqual([["user.name", 2]]);
    expect(report.command.code).toBe(0);
  });

  test("from a preload that NODE_OPTIONS already had", async () => {
    project.write({ "setup.js": 'import { greet } from "./lib/users.js"; if (process.env.TYPEWARDEN) greet({});' });
    const env = { NODE_OPTIONS: "--import ./setup.js --pending-deprecation --throw-deprecation" };
    const report = await project.report(["node", "-e", "0"], [], { env });
    expect(counts(report)).toEqual([["user.name", 1]]);
    expect(report.command.code).toBe(0);
  });

  test("from an npm script that overwrites NODE_OPTIONS", async () => {
    project.write({
      "scripted/package.json": '{ "type": "module", "scripts": { "test": "NODE_OPTIONS=--expose-gc node test.js" } }',
      "scripted/test.js": 'import { greet } from "../lib/users.js"; gc(); greet({});',
    });
    const report = await project.report(["npm", "test"], [], { cwd: "scripted" });
    expect(counts(report)).toEqual([["user.name", 1]]);
  });

  test("by both of two nested checks", async () => {
    const inner = ["node", cli, "check", "--format", "json=inner.json", "--", ...calling("greet({ name: 31337 })")];
    const outer = await project.report(inner, ["--redact"]);
    expect(counts(outer)).toEqual([["user.name", 1]]);
    expect(counts(JSON.parse(project.read("inner.json")))).toEqual([["user.name", 1]]);
    expect(project.read("inner.json") + outer.stderr).not.toContain("31337");
  });

  test("when Typewarden itself lies under a path with spaces and quotes", async () => {
    const home = project.path('a "b" c');
    cpSync(join(repository, "dist/tools"), join(home, "dist/tools"), { recursive: true });
    cpSync(join(repository, "package.json"), join(home, "package.json"));
    const options = {
      command: ["node", join(home, "dist/tools/cli.cjs")],
      env: { NODE_PATH: join(repository, "node_modules") },
    };
    expect(counts(await project.report(calling("greet({})"), [], options))).toEqual([["user.name", 1]]);
  });

  test("and found in another project that the command moves to", async () => {
    project.write({ "other/package.json": '{ "type": "module" }' });
    project.build("other/src/users.js", `\n\n${users}`);
    const { violations } = await project.report(["sh", "-c", 'cd other && exec "$@"', "sh", ...calling("greet({})")]);
    expect(violations[0].declaredAt).toMatchObject({ file: "other/src/users.js", line: 6 });
  });
});

test("--mode wins over the project's", async () => {
  project.write({
    "modes/package.json": '{ "type": "module", "typewarden": { "mode": "bounded" } }',
    "modes/sum.js": `/** @param {{ n: number }[]} list */
      function sum(list) {}
      sum(Array.from({ length: 100000 }, (_, i) => ({ n: i === 54321 ? "x" : i })));`,
  });
  const found = async (...flags) =>
    counts(await project.report(["node", cli, "run", "sum.js"], flags, { cwd: "modes" }));
  expect(await Promise.all([found(), found("--mode", "exhaustive")])).toEqual([[], [["list[*].n", 1]]]);
});

describe.concurrent("the cost of repeats", () => {
  test("is constant in memory and on disk, whatever their values, indexes and keys", async () => {
    project.write({
      "repeat.js": `import { readdirSync, statSync, writeFileSync } from "node:fs";
        import { greet } from "./lib/users.js";
        const [folder] = JSON.parse(process.env.TYPEWARDEN_COLLECTOR).folders;
        function after(from, to) {
          for (let i = from; i < to; i++) {
            greet({ name: "a", scores: { ["key" + i]: "value" + i } });
            greet({ name: "a", tags: [...Array(i % 9).fill("a"), i] });
          }
          gc();
          const disk = readdirSync(folder).reduce((sum, name) => sum + statSync(folder + "/" + name).size, 0);
          return { disk, heap: process.memoryUsage().heapUsed };
        }
        writeFileSync("sizes.json", JSON.stringify([after(0, 5000), after(5000, 130000)]));`,
    });
    const report = await project.report(["node", "--expose-gc", "repeat.js"]);
    expect(counts(report)).toEqual([
      ["user.scores[*]", 130_000],
      ["user.tags[*]", 130_000],
    ]);
    const [early, late] = JSON.parse(project.read("sizes.json"));
    expect(late.disk).toBe(early.disk);
    // Keeping as little as a pointer for each repeat would take 2 MB. The heap's own count moves by some 300 kB.
    expect(late.heap - early.heap).toBeLessThan(1_000_000);
  });

  test("is bounded for the endless paths of a recursive type", async () => {
    const source = `/** @typedef {{ value: number, next?: List }} List */
      /** @param {List} list */
      export function walk(list) {}`;
    project.build("src/list.js", source, { mode: "exhaustive" });
    project.write({
      "lists.js": `import { walk } from "./lib/list.js";
        for (let i = 0, list = { value: "bad" }; i < 150; i++, list = { value: i, next: list }) walk(list);`,
    });
    const { violations } = await project.report(["node", "lists.js"]);
    expect(violations.length).toBeLessThanOrEqual(101);
    expect(violations.reduce((sum, { count }) => sum + count, 0)).toBe(150);
  });
});

describe.concurrent("the temporary folder", () => {
  test("is removed afterwards", async () => {
    mkdirSync(project.path("temporary"));
    await project.report(calling("greet({})"), [], { env: { TMPDIR: project.path("temporary") } });
    expect(readdirSync(project.path("temporary"))).toEqual([]);
  });

  test("cannot be lost in silence", async () => {
    project.write({
      "clear.js": `import { rmSync } from "node:fs";
        rmSync(JSON.parse(process.env.TYPEWARDEN_COLLECTOR).folders[0], { recursive: true });
        (await import("./lib/users.js")).greet({});`,
    });
    const { code, stderr } = await project.typewarden(["check", "node", "clear.js"]);
    expect(stderr).toContain("cannot record violations");
    expect(stderr).toContain("set TMPDIR to another folder");
    expect(code).toBe(2);
  });
});
