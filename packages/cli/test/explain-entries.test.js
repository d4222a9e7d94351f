import { expect, test } from "vitest";
import { createProject } from "./project.js";

const project = createProject({
  "package.json": '{ "type": "module" }',
  "users.ts": `declare function load<T>(): T;
export const ids: number[] = [];
export function add(text: string) {
  ids.push(JSON.parse(text));
  load<number>();
}
`,
});

test("explain marks and counts the entries, checked or not", async () => {
  const { stdout } = await project.typewarden(["explain", "users.ts"]);
  expect(stdout).toContain("fully checked     add, argument text: string\n");
  expect(stdout).toContain("fully checked     ids.push, argument arguments[0]: number (entry)\n");
  expect(stdout).toMatch(/unchecked +add, cast value: number \(entry\)\n +the value is not used\n/);
  expect(stdout).toContain("\n2 entries, 1 unchecked\n");
});
