// What reaches the console, from programs that run in a process of their own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const project = createProject({ "package.json": { name: "app", type: "module" } });
const library = `import { assert, configure } from "typewarden";
interface User { id: number; name: string }
const wrong = (): User => ({ id: "7", name: "a" }) as never;
export function greet(user: User) { return user.name; }
export function store(user: User) { return greet(user); }
export function save(user: User) { return store(user); }
const quietly = (run: () => unknown) => { try { run(); } catch {} };
`;

function run(program, options = {}, flags = []) {
  project.write("main.js", project.compile(library + program, { log: true, ...options }).code);
  const { stdout, stderr, status } = spawnSync(process.execPath, [...flags, "main.js"], {
    cwd: project.folder,
    encoding: "utf8",
  });
  return { stdout, stderr, status, shown: stderr.match(/TypeViolation: \w+/g) ?? [] };
}

test.each([
  ["caught", "for (const _ of [1, 2]) quietly(() => greet(wrong()));", 0],
  ["caught just before the exit", "quietly(() => greet(wrong())); process.exit(3);", 3],
  ["swallowed by a promise", "Promise.resolve().then(() => greet(wrong())).catch(() => {});", 0],
  ["caught and printed", "try { greet(wrong()); } catch (error) { console.error(error); }", 0],
  ["caught and its stack kept", "try { greet(wrong()); } catch (error) { (error as Error).stack; }", 0],
  ["uncaught", "greet(wrong());", 1],
  ["uncaught in a timer", "setTimeout(() => greet(wrong()));", 1],
  ["an unhandled rejection", "Promise.resolve().then(() => greet(wrong()));", 1],
  ["eaten by the process's handler", 'process.on("uncaughtException", () => {}); setTimeout(() => greet(wrong()));', 0],
])("a violation that is %s is shown once", (_, program, status) => {
  expect(run(program)).toMatchObject({ shown: ["TypeViolation: greet"], status });
});

test.each([
  ["log: false", "quietly(() => greet(wrong()));", { log: false }],
  ["a validator", "quietly(() => assert<User>(1));"],
  ["a handler", "configure({ onViolation() {} }); greet(wrong());"],
])("%s stays quiet", (_, program, options) => {
  expect(run(program, options)).toMatchObject({ stderr: "", status: 0 });
});

test("a bad object is shown where it was first seen, with a count of the later sites", () => {
  const { shown, stderr } = run("save(wrong());", { onViolation: "warn" });
  expect(shown).toEqual(["TypeViolation: save"]);
  expect(stderr).toContain("the bad value at src/main.ts:6:22 went on to 2 later sites");
  expect(run("greet(wrong()); save(wrong());", { onViolation: "warn" }).shown).toEqual([
    "TypeViolation: greet",
    "TypeViolation: save",
  ]);
});

test("warn mode prints each distinct violation once, with its members, and no spy on the console sees that", () => {
  const program = `let calls = 0; console.warn = console.error = () => calls++;
    for (let i = 0; i < 50; i++) greet({ id: String(i), name: "a" } as never);
    greet(JSON.parse("1"));
    console.log(calls);`;
  const { stdout, stderr } = run(program, { onViolation: "warn" });
  expect(stdout).toBe("0\n");
  expect(stderr.match(/^ {2}user.*/gim)).toEqual([
    '  user.id: expected number, got "0"',
    "  User.id is declared at src/main.ts:2:18",
    "  user: expected User, got 1",
  ]);
});

test("in warn mode, memory does not grow with the number of different bad values", () => {
  const names = [..."abcdefgh"];
  const program = `declare const process: any, gc: () => void;
    const handle = (text: string): { ${names.map((name) => `${name}: string`)} } => JSON.parse(text);
    const heapAfter = (from: number, to: number) => {
      for (let n = from; n < to; n++)
        handle(JSON.stringify(Object.fromEntries(${JSON.stringify(names)}.map((name, i) => [name, [1, null, true, []][(n >> (2 * i)) & 3]]))));
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(0, 5000);
    console.log(heapAfter(5000, 15000) - before);`;
  const { stdout, status } = run(program, { onViolation: "warn" }, ["--expose-gc"]);
  expect([status, parseInt(stdout) < 2e6]).toEqual([0, true]);
});

test("a warning holds nothing that a CI runner would obey", () => {
  const { stderr } = run(`greet({ id: "##[error]a\\n::error::b", name: "" } as never);`, { onViolation: "warn" });
  expect(stderr).toContain("error]a");
  expect(stderr).not.toMatch(/##\[|^\s*::/m);
});

test("a host that prints errors its own way is given the error, so that it can map the stack", () => {
  const host = `Error.prototype[Symbol.for("nodejs.util.inspect.custom")] = function () { return "mapped " + this.path; };`;
  expect(run(`${host} greet(wrong());`, { onViolation: "warn" }).stderr).toBe("mapped user.id\n");
});

test("a violation's JSON has its message", () => {
  const { stdout } = run("try { greet(wrong()); } catch (error) { console.log(JSON.stringify(error)); }");
  expect(JSON.parse(stdout)).toMatchObject({
    name: "TypeViolation",
    path: "user.id",
    message: expect.stringContaining('got "7"'),
  });
});

test("what is in the baseline neither throws nor prints, and all else does", () => {
  const entry = { file: "src/main.ts", subject: "save", kind: "argument", expected: "number", receivedKind: "string" };
  const program = `save(wrong()); console.log("went on"); save({ id: "7", name: 1 } as never);`;
  expect(run(program, { baseline: true })).toMatchObject({ stdout: "", status: 1 });
  project.write("typewarden-baseline.json", { version: 1, violations: [{ ...entry, pathPattern: "user.id" }] });
  const { stdout, stderr, shown } = run(program, { baseline: true });
  expect([stdout, shown]).toEqual(["went on\n", ["TypeViolation: save"]]);
  expect(stderr).toContain("user.name: expected string");
  expect(stderr).not.toContain("user.id");

  // The same fault in a value from elsewhere is new.
  project.write("known/list.json", {
    version: 2,
    violations: [{ ...entry, file: "../src/main.ts", pathPattern: "user.id" }],
  });
  const other = run(`save(wrong()); console.log("went on"); greet(wrong());`, { baseline: "known/list.json" });
  expect(other).toMatchObject({ stdout: "went on\n", status: 1, shown: ["TypeViolation: greet"] });
});

test("the baseline is a dependency of a guarded file, and a damaged one stops the build", () => {
  const outcomeWith = (baseline) => project.compile(library, { baseline }).metadata.typewarden;
  const file = join(project.folder, "later.json");
  expect(outcomeWith("later.json").missing).toContain(file);
  project.write("later.json", { version: 1, violations: [] });
  expect(outcomeWith("later.json").dependencies).toContain(file);
  project.write("later.json", "{");
  expect(() => outcomeWith("later.json")).toThrow(/later\.json is damaged: it is not valid JSON/);
});
