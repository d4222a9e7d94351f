// Guarded code is ordinary input to the next tool: each tool must make the same of the fixtures with guards as without.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { parseSync, transformSync, traverse } from "@babel/core";
import { describe, expect, test } from "vitest";
import { fixtures, plugin, root } from "../support/fixtures.js";
import { project, tool } from "./support/project.js";

const require = createRequire(import.meta.url);
const input = (name) => join(import.meta.dirname, "inputs", name);
const files = fixtures.filter(({ decorators }) => !decorators).flatMap((fixture) => fixture.files);
const independent = files.filter((file) => !/["']typewarden["']/.test(readFileSync(file, "utf8")));
const named = (list) => list.map((file) => [relative(root, file), file]);

function compile(file, isGuarded, plugins, text = readFileSync(file, "utf8")) {
  const guards = isGuarded ? [[plugin, { production: false, cache: false }]] : [];
  return transformSync(text, {
    filename: file,
    cwd: root,
    configFile: false,
    sourceType: "unambiguous",
    caller: { name: "test", typewarden: JSON.stringify({ showsWarnings: true }) },
    presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
    plugins: [...plugins, ...guards],
  }).code;
}

test.each(named([input("components.tsx"), ...files.filter((file) => file.endsWith("x"))]))(
  "React Compiler memoises what it did in %s",
  (_, file) => {
    const [plain, guarded] = [false, true].map((isGuarded) => {
      const events = [];
      compile(file, isGuarded, [
        [require("babel-plugin-react-compiler"), { logger: { logEvent: (_, event) => events.push(event) } }],
      ]);
      return events;
    });
    const outcomeOf = ({ kind, fnLoc }) => `${kind} at line ${fnLoc.start.line}`;
    expect(plain.map(({ kind }) => kind)).toContain("CompileSuccess");
    expect(guarded.map(outcomeOf)).toEqual(plain.map(outcomeOf));
    expect(guarded.filter(({ memoBlocks }, index) => memoBlocks < plain[index].memoBlocks)).toEqual([]);
  },
);

describe("Next's compiler takes the server functions of", async () => {
  const { transformSync: compileForNext } = await require("next/dist/build/swc").loadBindings();
  const serverActions = {
    isReactServerLayer: true,
    isDevelopment: true,
    useCacheEnabled: true,
    hashSalt: "",
    cacheKinds: ["default", "private"],
  };

  /** Makes a server function of each async function that could be one. */
  function withDirectives(file) {
    const text = readFileSync(file, "utf8");
    const starts = [];
    const tree = parseSync(text, {
      filename: file,
      cwd: root,
      configFile: false,
      presets: ["@babel/preset-typescript"],
    });
    traverse(tree, {
      FunctionDeclaration({ node: { async, generator, body } }) {
        const isFit = async && !generator && !/\b(this|super|arguments)\b/.test(text.slice(body.start, body.end));
        if (isFit && body.directives.length === 0) starts.unshift(body.start + 1);
      },
    });
    return starts.reduce((edited, start) => `${edited.slice(0, start)}"use server";${edited.slice(start)}`, text);
  }

  const sources = named([input("actions.ts"), ...files]).map(([name, file]) => [name, file, withDirectives(file)]);
  test.each(sources.filter(([, , text]) => text.includes('"use server"')))("%s", (_, file, text) => {
    const [plain, guarded] = [false, true].map((isGuarded) => {
      const options = {
        filename: file,
        jsc: { target: "es2022", parser: { syntax: "ecmascript", jsx: true } },
        serverActions,
      };
      return compileForNext(compile(file, isGuarded, [], text), options).code.match(/registerServerReference\(/g);
    });
    expect(plain.length).toBeGreaterThan(0);
    expect(guarded).toEqual(plain);
  });
});

test.each(named(independent.filter((file) => /main\.\w+$/.test(file))))("Istanbul counts the same in %s", (_, file) => {
  const [plain, guarded] = [false, true].map((isGuarded) => {
    let counted;
    const onCover = (_, { s, f, b }) => {
      counted = {
        statements: Object.keys(s).length,
        functions: Object.keys(f).length,
        branches: Object.values(b).flat().length,
      };
    };
    compile(file, isGuarded, [
      [require("babel-plugin-istanbul"), { cwd: root, exclude: [], extension: false, onCover }],
    ]);
    return counted;
  });
  expect(plain.statements).toBeGreaterThan(0);
  expect(guarded).toEqual(plain);
});

const covered = {
  "users.ts": `
    interface User { name: string; age?: number }
    export function greet(user: User, times: number): string {
      if (times > 1) return user.name.repeat(times);
      return user.age ? "old" : user.name;
    }
    export const nameOf = ({ name }: User): string => name;
    export async function load(text: string): Promise<User> {
      const user: User = JSON.parse(await text);
      return user;
    }
    export function parsed(text: string): User | undefined {
      try {
        return JSON.parse(text);
      } catch {
        return undefined;
      }
    }
    export function isUser(it: any): it is User {
      return typeof it.name === "string";
    }
    export class Team {
      lead: User = JSON.parse('{ "name": "Ada" }');
      rename(text: string): void {
        this.lead.name = nameOf(JSON.parse(text));
      }
    }
    export const limit: number = JSON.parse("1");`,
  "all.js": `
    import { greet, isUser, load, parsed, Team } from "./users.ts";
    const text = '{ "name": "Ada" }';
    const user = await load(text);
    [greet(user, 1), greet(user, 2), greet({ ...user, age: 1 }, 1), parsed(text), parsed(""), isUser(user), isUser({})];
    new Team().rename(text);
    try { greet({ name: 1 }, 1); } catch (error) { console.log(error.path); }`,
  "all.test.js": 'import { test } from "vitest";\nimport "./all.js";\ntest("loads", () => {});',
  "vitest.config.js": 'import typewarden from "typewarden/vite";\nexport default { plugins: [typewarden()] };',
};
const vitest = [
  tool("vitest/vitest.mjs"),
  "run",
  "--coverage",
  "--coverage.reporter=json-summary",
  "--coverage.include=users.ts",
];

test.each([
  [
    "c8",
    [
      tool("c8/bin/c8.js"),
      "--include=users.ts",
      "-r",
      "json-summary",
      process.execPath,
      "--import=typewarden/register",
      "all.js",
    ],
  ],
  ["Vitest with V8", [...vitest, "--coverage.provider=v8"]],
  ["Vitest with Istanbul", [...vitest, "--coverage.provider=istanbul"]],
])("a file that is covered in full stays so by %s", async (_, command) => {
  const app = project(covered);
  expect((await app.run(command)).stdout).toContain("user.name");
  const { lines, statements, functions, branches } = JSON.parse(app.read("coverage/coverage-summary.json")).total;
  expect([lines, statements, functions, branches].map(({ pct }) => pct)).toEqual([100, 100, 100, 100]);
});

const mocked = {
  "greet.ts": 'export const greet = (): string => "real";',
  "options.ts": "export const textOf = (options: { text: string }): string => options.text;",
};

test("Vitest hoists mocks, and the functions that they call have guards afterwards", async () => {
  const app = project({
    ...mocked,
    "vitest.config.js":
      'import typewarden from "typewarden/vite";\nexport default { plugins: [typewarden({ log: false })] };',
    "greet.test.ts": `
      import { expect, test, vi, type Mock } from "vitest";
      import { greet } from "./greet";
      import { textOf } from "./options";

      function fakeOf(options: { text: string }) {
        return (): string => options.text;
      }
      const { fake }: { fake: Mock<() => string> } = vi.hoisted(() => ({ fake: vi.fn(fakeOf({ text: "fake" })) }));
      const { state } = await vi.hoisted<Promise<{ state: { text: string } }>>(async () => JSON.parse('{ "state": { "text": "a" } }'));
      vi.mock("./greet", (): object => ({ greet: fake }));
      vi.mock(import("./options"), async (original) => ({ ...(await original()), textOf: (): string => state.text }));

      test("mocks", () => expect([greet(), textOf({ text: "" })]).toEqual(["fake", "a"]));
      test("guards", () => expect(() => fakeOf(JSON.parse("{}"))).toThrow("text"));`,
  });
  expect((await app.run([tool("vitest/vitest.mjs"), "run"])).stdout).toContain("2 passed");
});

test("Jest hoists mocks whose factories have types", async () => {
  const app = project({
    ...mocked,
    "package.json": { jest: { cacheDirectory: "<rootDir>/.cache" } },
    "babel.config.json": {
      plugins: [["typewarden/babel", { log: false }]],
      presets: ["@babel/preset-typescript", ["@babel/preset-env", { targets: { node: "current" } }]],
    },
    "greet.test.ts": `
      import { greet } from "./greet";
      import { textOf } from "./options";

      function mockFakeOf(options: { text: string }) {
        return (): string => options.text;
      }
      jest
        .mock("./greet", (): object => ({ greet: mockFakeOf(JSON.parse('{ "text": "fake" }')) }))
        .mock("./options", () => ({ textOf: ({ text }: { text: string }): string => text + "!" }));

      test("mocks", () => expect([greet(), textOf({ text: "a" })]).toEqual(["fake", "a!"]));
      test("guards", () => expect(() => mockFakeOf(JSON.parse("{}"))).toThrow("text"));`,
  });
  expect((await app.run([tool("jest/bin/jest.js"), "--runInBand"])).stderr).toContain("2 passed");
});
