// What one edit costs the files that import the edited one.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inNewProcess } from "./support/process.js";
import { accepted, config, createProject, engines, freshReader, taking } from "./support/project.js";

const main = `import { make, type User } from "./user";\nexport function f(x: ReturnType<typeof make>, user: User) {}\n`;
const user = (header, body) => `export function ${header} {\n${body}\n}\nexport interface User {\n  name: string;\n}\n`;

describe.each(engines)("on %s", (engine) => {
  test.each([
    ["make(): number", "return 1;", "const two = 2;\n\nreturn two;", false],
    ["make()", "return 1;", 'return "one";', true],
    ["make(): any", "return 1;", 'return JSON.parse("1");', true],
    ["make<T>(): T", "throw 1;", "throw 2;", true],
  ])("after an edit in `%s`, an importer has the reading that it would get afresh", (header, before, after, isRead) => {
    const { request, path, write, read } = createProject(
      { "tsconfig.json": config(), "main.ts": main, "user.ts": user(header, before) },
      engine,
    );
    const cache = path("node_modules/cache");
    const entries = () => readdirSync(cache, { recursive: true }).filter((name) => name.length > 1).length;
    freshReader()(request("main.ts", { cache }));
    const known = entries();
    write({ "user.ts": user(header, after) });
    expect(freshReader()(request("main.ts", { cache }))).toEqual(read("main.ts"));
    expect(entries() > known).toBe(isRead);
  });
});

test("a program of one file still has the globals that other files bring, and parses none of those files", async () => {
  const { request, path, write } = createProject({
    "tsconfig.json": config(),
    "main.ts": taking("string"),
    "other.ts": 'import "keys";',
    "node_modules/keys/index.d.ts": "export {};\ndeclare global { type Key = bigint }",
  });
  const cache = path("node_modules/cache");
  freshReader()(request("main.ts", { cache }));
  write({ "main.ts": taking("Key") });
  const { reading, parsed } = await inNewProcess(
    (_, input, { read }) => {
      const { ts } = require("@ts-morph/common");
      ts.performance.enable({ cpuProfilingEnabled: () => false });
      const reading = read(input);
      return { reading, parsed: ts.performance.getCount("beforeParse") };
    },
    request("main.ts", { cache }),
  );
  expect(accepted(reading)).toBe("bigint");
  // The three files of `lib.es5.d.ts`, the package and the file itself.
  expect(parsed).toBe(5);
});

test("a watcher can tell which readings an edit has left as they were", async () => {
  const files = { "main.ts": main, "alone.ts": taking("string"), "user.ts": user("make(): number", "return 1;") };
  const { request, path } = createProject({ "tsconfig.json": config(), ...files });
  const edits = [
    [path("user.ts"), user("make(): number", "return 2;")],
    [path("user.ts"), user("make(): number", "\nreturn 2;")],
    [path("user.ts"), user("make(): string", 'return "2";')],
    [path("globals.d.ts"), "type Key = string;"],
  ];
  const verdicts = await inNewProcess(
    (read, { requests, edits }, { withBases, freshnessTest }) => {
      const [, bases] = withBases(() => requests.map((each) => read(each)));
      return edits.map(([file, text]) => {
        require("node:fs").writeFileSync(file, text);
        return bases.map(freshnessTest()).join();
      });
    },
    { requests: [request("main.ts"), request("alone.ts")], edits },
  );
  expect(verdicts).toEqual(["true,true", "false,true", "false,true", "false,false"]);
});
