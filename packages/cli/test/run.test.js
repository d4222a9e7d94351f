import { describe, expect, test } from "vitest";
import { createProject } from "./project.js";

const project = createProject({
  "app.ts": `import { readFileSync } from "node:fs";
function double(n: number): number {
  return n * 2;
}
const [value, ...rest] = process.argv.slice(2);
console.log(JSON.stringify({ result: double(JSON.parse(value)), rest, input: readFileSync(0, "utf8") }));
process.exitCode = 7;
`,
  "killed.cjs": 'process.kill(process.pid, "SIGTERM"); setInterval(() => {}, 1000);',
  "server/index.ts": "",
});

describe.concurrent("run", () => {
  test("passes on arguments, input and the exit code", async () => {
    const rest = ["--help", "-v", "--", "a b", "$HOME", ""];
    const { stdout, code } = await project.typewarden(["run", "app.ts", "21", ...rest], { input: "typed" });
    expect(JSON.parse(stdout)).toEqual({ result: 42, rest, input: "typed" });
    expect(code).toBe(7);
  });

  test("stops at a violation, with the original lines in its stack", async () => {
    const { stderr, code } = await project.typewarden(["run", "app.ts", '"21"']);
    expect(stderr).toContain("n: expected number");
    expect(stderr).toMatch(/app\.ts:6:\d+/);
    expect(code).toBe(1);
  });

  test("dies of the signal that the program died of", async () => {
    expect((await project.typewarden(["run", "killed.cjs"])).signal).toBe("SIGTERM");
  });
});

describe.concurrent("a wrong call", () => {
  test.each([
    [["run", "nothing.ts"], "Cannot run nothing.ts: there is no such file"],
    [["run", "app.js"], "Did you mean app.ts?"],
    [["run", "server"], "it is a folder. Did you mean server/index.ts?"],
    [["run"], "missing required argument 'file'"],
    [[], "Usage: typewarden"],
    [["chek"], "Did you mean check?"],
    [["check"], "missing required argument 'command'"],
    [["check", "--update-basline", "--", "node"], "Did you mean --update-baseline?"],
    [["check", "--", "no-such-program"], 'Cannot run "no-such-program": no such command'],
    [["check", "--", "npm test"], "give its words apart"],
    [["check", "--", "./app.ts"], "it is not executable"],
    [["check", "-f", "xml", "--", "node"], 'There is no format "xml"'],
    [["check", "-f", "json", "-f", "sarif", "--", "node"], "cannot share the standard output"],
    [["check", "-f", "json", "-f", "sarif", "-o", "both", "--", "node"], "would be overwritten"],
    [["check", "-o", "server", "--", "node"], "is a folder"],
    [["check", "-o", "app.ts/report", "--", "node"], "Cannot write"],
    [["check", "--baseline", "none.json", "--", "node"], "Add --update-baseline to create it"],
    [["check", "--no-baseline", "--update-baseline", "--", "node"], "contradict"],
    [["explain", "nothing.ts"], "There is no file or folder nothing.ts"],
    [["explain", "*.tsx"], "Found no TypeScript or JavaScript source files"],
    [["explain", "package.json"], "is not a TypeScript or JavaScript source file"],
    [["explain", "--emit", "--json"], "cannot be used with"],
  ])("%j exits with 2", async (args, message) => {
    const { code, stdout, stderr } = await project.typewarden(args);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  });
});

test.concurrent.each(["", "run", "check", "explain"])("%s --help has examples", async (command) => {
  const { code, stdout } = await project.typewarden([command, "--help"].filter(Boolean));
  expect(stdout).toContain(`Examples:\n  typewarden ${command}`);
  expect(code).toBe(0);
});
