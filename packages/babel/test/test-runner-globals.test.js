// Under a test runner, the globals that the compiler takes for a browser's are stand-ins.
import { Console } from "node:console";
import { expect, test } from "vitest";
import { caught, createProject } from "../../../test/support/project.js";

const project = createProject({
  "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2023", "dom"], types: ["host"] } },
  "node_modules/@types/host/index.d.ts": "interface Console { profile(): void; profileEnd(): void }",
});

const app = project.run(`interface AppWindow extends Window { version?: string }
  export function listen(plain: Window, whole?: typeof window, extended?: AppWindow) {}
  export function focus(element: HTMLElement) {}
  export function print(output: Console) {}`);

test("the global object is a window, and no element", () => {
  app.listen(globalThis, globalThis, globalThis);
  expect(caught(() => app.listen({})).path).toBe("plain");
  expect(caught(() => app.listen(globalThis, globalThis, {})).path).toMatch(/^extended\./);
  expect(caught(() => app.focus(globalThis)).path).toBe("element");
});

test("a console needs nothing that a package has added to the interface", () => {
  app.print(new Console(process.stdout));
  expect(caught(() => app.print({})).path).toMatch(/^output\./);
});
