// What `check` and `explain` say of members that a guard does not read.
import { expect, test } from "vitest";
import { cli, createProject } from "./project.js";

const source = `class Row {
  #id: unknown;
  constructor(id: unknown) { this.#id = id; }
  get id(): number { return this.#id as any; }
}
function loadRow(text: string): Row { return JSON.parse(text, (key, value) => (key ? value : new Row(value.id))); }
function loadPlain(text: string): { id: number } { return JSON.parse(text); }
function show(row: { id: number }) {}
show(loadRow('{ "id": 1 }'));
loadRow('{ "id": 2 }');
loadPlain('{ "id": 3 }');
`;

const project = createProject({
  "skip/package.json": '{ "type": "module" }',
  "skip/main.ts": source,
  "read/package.json": '{ "type": "module", "typewarden": { "getters": "read" } }',
  "read/main.ts": source,
});
const command = ["node", cli, "run", "main.ts"];

test("check names the entry whose outside data was behind getters, until they are read", async () => {
  const { stdout, stderr } = await project.typewarden(["check", "--", ...command], { cwd: "skip" });
  expect(stdout + stderr).toMatch(/behind getters.*getters: "read".*\n {2}main.ts:6:\d+ {2}loadRow\n\n.*no violations/);
  const { partlyChecked } = await project.report(command, [], { cwd: "skip" });
  expect(partlyChecked).toMatchObject([{ subject: "loadRow", reason: "getters" }]);
  expect(await project.report(command, [], { cwd: "read" })).not.toHaveProperty("partlyChecked");
});

test("explain calls a type with a getter partly checked, until that is read", async () => {
  const explain = async (cwd) => (await project.typewarden(["explain", "main.ts"], { cwd })).stdout;
  expect(await explain("skip")).toMatch(/partly checked +loadRow.*\n +a member behind a getter passes.*: id\n/);
  expect(await explain("read")).toMatch(/fully checked +loadRow, return/);
});
