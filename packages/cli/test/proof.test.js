// A green `check` is proof. These programs are built by the command that runs them, as a project's tests are.
import { rmSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProject } from "./project.js";

const tsconfig = JSON.stringify({ compilerOptions: { strict: true, module: "preserve", lib: ["es2023"], types: [] } });
const node = (...args) => ["node", "--import", "typewarden/register", ...args];
const faultsIn = (violations) =>
  violations.flatMap(({ subject, faults }) => faults.map((it) => `${subject} ${it.pathPattern}`));

function projectOf(files, options = {}) {
  const manifest = JSON.stringify({ type: "module", typewarden: options });
  const project = createProject({ "package.json": manifest, "tsconfig.json": tsconfig, ...files });
  return {
    ...project,
    plain: (...args) => project.typewarden(args, { command: node() }),
    update: (...args) => project.report(node(...args), ["--update-baseline"]),
    items: () => JSON.parse(project.read("typewarden-baseline.json")).violations,
  };
}

describe.concurrent("check and a throwing run", () => {
  const types = `type Step = { owner: string; next?: Step } | { opens: boolean; next?: Step };
    type Shape = { kind: "dot"; at: number } | { kind: "group"; parts: Shape[]; name: string };
    interface Row { id: number; tags: string[]; step?: Step }
    type Table = { rows: Row[]; byName: Record<string, Row> } & { shape: Shape | null };`;
  const program = `${types}
    export function step(it: Step) { if (it?.next) step(it.next); }
    export function shape(it: Shape) { if (it?.kind === "group" && Array.isArray(it.parts)) it.parts.forEach(shape); }
    export function row(it: Row) { if (it?.step) step(it.step); }
    export function rows(it: Row[]) { if (Array.isArray(it)) for (const each of it) row(each); }
    export function table(it: Table) { rows(it?.rows); if (it?.shape) shape(it.shape); }`;
  const caller = `import { readFileSync } from "node:fs";
    import * as app from "./app.ts";
    const thrown = new Set();
    for (const [name, value] of JSON.parse(readFileSync("calls.json", "utf8"))) {
      // A site that rests must not let a known value by, or the next site would take it for a new one.
      for (let i = 0; i < 300; i++) app.row({ id: i, tags: [] });
      try { app[name](value); } catch ({ subject, faults }) { for (const it of faults) thrown.add(subject + " " + it.pathPattern); }
    }
    console.log(JSON.stringify([...thrown]));`;

  const wrong = fc.constantFrom(null, 1, "x", [], {}, undefined);
  const mostly = (good, weight = 30) => fc.oneof({ arbitrary: good, weight }, { arbitrary: wrong, weight: 1 });
  const record = (members) => mostly(fc.record(members));
  const [text, number] = [mostly(fc.constant("a")), mostly(fc.constant(1))];
  const link = fc.oneof(fc.record({ owner: text }), fc.record({ opens: mostly(fc.boolean()) }));
  const step = fc
    .array(link, { minLength: 1, maxLength: 9, size: "max" })
    .map((links) => links.reduce((next, it) => ({ ...it, next })));
  const shape = (depth) => {
    const dot = record({ kind: mostly(fc.constant("dot")), at: number });
    if (depth === 0) return dot;
    return fc.oneof(
      dot,
      record({ kind: fc.constant("group"), name: text, parts: fc.array(shape(depth - 1), { maxLength: 3 }) }),
    );
  };
  const row = record({
    id: number,
    tags: mostly(fc.array(text, { maxLength: 3 })),
    step: fc.option(step, { nil: undefined }),
  });
  const good = Array.from({ length: 120 }, () => ({ id: 1, tags: [] }));
  const rows = fc
    .tuple(fc.array(row, { maxLength: 3 }), fc.boolean())
    .map(([some, isLong]) => (isLong ? [...good, ...some, ...good] : some));
  const table = record({ rows, byName: fc.dictionary(fc.constantFrom("a", "b"), row), shape: fc.option(shape(6)) });
  const call = fc.oneof(
    ...Object.entries({ step, shape: shape(6), row, rows, table }).map(([name, it]) => fc.tuple(fc.constant(name), it)),
  );

  test.each([1, 2])("all that throws is recorded, and then passes with the baseline (seed %i)", async (seed) => {
    const calls = JSON.stringify(fc.sample(call, { seed, numRuns: 150 }));
    const project = projectOf(
      { "app.ts": program, "main.js": caller, "calls.json": calls },
      { baseline: true, log: false },
    );
    const thrown = JSON.parse((await project.plain("main.js")).stdout);
    expect(thrown.length).toBeGreaterThan(10);

    const { baseline } = await project.update("main.js");
    // `check` looks further than a run does, so it may meet a value at an earlier site, under a longer path.
    const ends = new Set(faultsIn(baseline.added).map((fault) => fault.match(/(\.\w+)?(\[\*\])?$/)[0]));
    expect(
      thrown.filter((fault) => /[.[]/.test(fault) && !ends.has(fault.match(/\.\w+(\[\*\])?$|\[\*\]$/)[0])),
    ).toEqual([]);
    expect((await project.plain("main.js")).stdout).toBe("[]\n");
    expect(await project.report(node("main.js"))).toMatchObject({ code: 0, baseline: { gone: [] } });

    // No known fault hides another: what is taken out of the baseline is reported again, by both.
    const isDropped = (_, index) => index % 5 === seed;
    const dropped = project
      .items()
      .filter(isDropped)
      .map(({ subject, pathPattern }) => `${subject} ${pathPattern}`);
    const violations = project.items().filter((item, index) => !isDropped(item, index));
    project.write({ "typewarden-baseline.json": JSON.stringify({ version: 2, violations }) });
    expect(faultsIn((await project.report(node("main.js"))).violations).sort()).toEqual(dropped.sort());
    expect(JSON.parse((await project.plain("main.js")).stdout)).not.toEqual([]);
  });

  test("a new fault shows beside any number of known paths of a recursive type", async () => {
    const project = projectOf({
      "main.ts": `interface Tree { size: number; label: string; left?: Tree; right?: Tree }
        declare const process: { argv: string[] };
        const load = (text: string): Tree => JSON.parse(text);
        const grow = (n: number, depth: number): object =>
          depth === 0 ? { size: "big", label: "" } : { size: 1, label: "", [n & 1 ? "left" : "right"]: grow(n >> 1, depth - 1) };
        for (let n = 0; n < 128; n++) load(JSON.stringify(grow(n, 7)));
        if (process.argv[2]) load('{ "size": 1, "label": null }');`,
    });
    await project.update("main.ts");
    expect(project.items()).toMatchObject([{ pathPattern: "return[…].size" }]);
    expect(faultsIn((await project.report(node("main.ts", "more"))).violations)).toEqual(["load return.label"]);
  });
});

describe.concurrent("check is never green on bad data", () => {
  const project = projectOf({
    "app.ts": `interface Link { id: number; next?: Link }
      export function greet(name: string) {}
      export function list(rows: { amount: number }[]) {}
      export function map(rows: Map<number, { amount: number }>) {}
      export function record(page: { rows: Record<string, { amount: number }> }) {}
      export function chain(link: Link) {}`,
    "child.js": 'import { greet } from "./app.ts"; greet(1);',
  });
  const check = (name, code) => {
    project.write({ [name]: `import * as app from "./app.ts";\n${code}` });
    return project.report(node(name));
  };

  test("in the middle of a large value from an untyped caller", async () => {
    const { violations } = await check(
      "large.js",
      `const rows = () => Array.from({ length: 900 }, (_, i) => ({ amount: i === 450 ? "1" : 1 }));
      app.list(rows());
      app.map(new Map(rows().entries()));
      app.record({ rows: { ...rows() } });
      app.chain(rows().slice(440, 460).reduce((next, { amount }) => ({ id: amount, next }), undefined));`,
    );
    expect(violations.map(({ subject }) => subject)).toEqual(["list", "map", "record", "chain"]);
  });

  test("in a process or thread that was given an environment of its own", async () => {
    const { violations } = await check(
      "parent.js",
      `import { execFileSync, spawn } from "node:child_process";
      import { Worker } from "node:worker_threads";
      const args = ["--import", "typewarden/register", "child.js"];
      execFileSync(process.execPath, args, { env: {} });
      spawn(process.execPath, args, { env: {} });
      new Worker("./child.js", { env: {} });
      // As a task runner that is no Node program does.
      execFileSync("env", ["-i", "PATH=" + process.env.PATH, "node", ...args]);`,
    );
    expect(violations).toMatchObject([{ subject: "greet", count: 4 }]);
  });

  test("where a violation cannot be written down, in a server that is then killed", async () => {
    project.write({ "server.js": 'await import("./child.js"); console.log("up"); setTimeout(() => {}, 60_000);' });
    const report = await check(
      "full-disk.js",
      `import { spawn } from "node:child_process";
      app.greet("Ada");
      const server = spawn("sh", ["-c", "ulimit -f 0 && exec node --import typewarden/register server.js"]);
      server.stdout.once("data", () => server.kill());`,
    );
    expect(report).toMatchObject({ code: 2, lostIn: "server.js", command: { code: 0 } });
  });

  test("nor where no guard ran, though a good primitive is enough", async () => {
    const [loaded, called] = await Promise.all([check("loads.js", ""), check("calls.js", 'app.greet("Ada");')]);
    expect([loaded.code, called.code]).toEqual([2, 0]);
    expect(loaded.stderr).toContain("no guard ran");
  });
});

describe.concurrent("what ran", () => {
  test("an update drops a known fault only if its site ran without it, or is gone", async () => {
    const kept = `import type { Order } from "shop";
      export function ship(order: Order) {}
      export function idle(count: number) {}
      export function pick(second: boolean) { return second ? (JSON.parse("1") as string) : (JSON.parse('""') as string); }
      export function mended(name: string) {}`;
    const project = projectOf({
      "node_modules/shop/package.json": '{ "name": "shop", "types": "index.d.ts" }',
      "node_modules/shop/index.d.ts": "export interface Order { id: number }",
      "orders.ts": kept,
      "old.ts": "export function removed(name: string) {}\nexport function stays() {}",
      "deleted.ts": "export function deleted(name: string) {}",
      "all.js": `import * as app from "./orders.ts"; import { removed } from "./old.ts"; import { deleted } from "./deleted.ts";
        app.ship({ id: "7" }); app.idle(""); app.pick(true); app.mended(1); removed(1); deleted(1);`,
      "some.js": 'import * as app from "./orders.ts"; app.ship({ id: "7" }); app.pick(false); app.mended("");',
    });
    await project.update("all.js");
    expect(project.items()).toHaveLength(6);
    project.write({ "old.ts": "export function stays() {}" });
    for (const path of ["node_modules/shop", "deleted.ts"]) rmSync(project.path(path), { recursive: true });
    await project.update("some.js");
    expect(project.items().map(({ subject }) => subject)).toEqual(["idle", "pick", "ship"]);
  });

  test("--coverage lists the entries that never ran, in files that were never loaded too", async () => {
    const project = projectOf({
      "main.ts": 'const count = (): number => JSON.parse("1");\nconst name = (): string => JSON.parse("1");\ncount();',
      "unused.ts": "export const flags = (text: string): boolean[] => JSON.parse(text);",
    });
    const withMinimum = (percent) => project.report(node("main.ts"), ["--min-coverage", percent]);
    const [low, high] = await Promise.all([withMinimum("33"), withMinimum("34")]);
    expect([low.code, high.code]).toEqual([0, 1]);
    expect(high.stderr).toContain("Only 33.3% of the entries ran");
    expect(low.coverage).toMatchObject({
      entries: 3,
      ran: 1,
      missed: [
        { file: "main.ts", line: 2, subject: "name", expected: "string" },
        { file: "unused.ts", line: 1, subject: "flags", expected: "boolean[]" },
      ],
    });
  });

  test("plain JavaScript is guarded where it receives a promise, and wholly under checkJs", async () => {
    const project = projectOf({
      "api.js": `/** @returns {Promise<{ id: number }>} */
        export function item() { return new Response('{"id":""}').json(); }`,
      "awaits.js": 'import { item } from "./api.js"; console.log(await item());',
      "writes.js": 'import "./awaits.js"; let count = 0; count = JSON.parse("[]");',
    });
    const paths = async () => (await project.report(node("writes.js"))).violations.map(({ path }) => path);
    expect(await paths()).toEqual(["value.id"]);
    project.write({
      "jsconfig.json": '{ "compilerOptions": { "checkJs": true, "module": "preserve", "target": "es2022" } }',
    });
    expect(await paths()).toEqual(["value.id", "count"]);
    project.write({ "writes.js": '// @ts-nocheck\nimport "./awaits.js"; let count = 0; count = JSON.parse("[]");' });
    expect(await paths()).toEqual(["value.id"]);
  });

  test("a project without entries reaches no --min-coverage", async () => {
    const project = projectOf({ "main.ts": "const twice = (count: number) => 2 * count;\ntwice(1);" });
    const { code, stderr } = await project.report(node("main.ts"), ["--min-coverage", "1"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("No entry has a guard")]);
  });

  test("a cause is one block for all its sites, with the tests that met it, and all go to GitHub's summary", async () => {
    const project = projectOf({
      "posts.ts": `interface Post { writer: string; createdAt: string }
        export const all = (text: string): Post[] => JSON.parse(text);
        export const one = (text: string): Post => JSON.parse(text);`,
      "posts.test.js": `import { describe, test } from "node:test"; import { all, one } from "./posts.ts";
        const post = '{ "writer": null, "created_at": "\`\`\`" }';
        describe("posts", () => test("lists", async () => { await new Promise(setImmediate); all("[" + [post, post] + "]"); }));
        test("shows", () => { one(post); });`,
      "summary.md": "Earlier.\n",
    });
    const env = { GITHUB_STEP_SUMMARY: project.path("summary.md") };
    const { stdout } = await project.typewarden(["check", "-f", "github", "--", ...node("posts.test.js")], { env });
    expect(stdout.match(/^::error .*?%0A/gm)).toEqual([
      "::error file=posts.ts,line=1,col=18,title=TypeViolation::Post.writer gets null%0A",
      "::error file=posts.ts,line=1,col=34,title=TypeViolation::Post.createdAt gets no value%0A",
    ]);
    const summary = project.read("summary.md");
    expect(summary).toMatch(/^Earlier\.\n[^]*2 times[^]*in the test "posts > lists"[^]*in the test "shows"/);
    expect(summary).toContain("`createdAt` is absent; the value has `created_at`");
  });
});
